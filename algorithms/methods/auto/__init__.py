"""A weighted blend of fitted candidates, with a calibrated standard error.

`proposals` fits `families` of `candidates`, under the `transforms` that suit the values and after `screening`
for outliers. `blend` makes an `ensemble` of them by their leave-one-out errors (`weights`), and scales its
error to the same (`calibration`).
"""
