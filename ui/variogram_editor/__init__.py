"""The variogram editor.

`dialog` joins the widgets of `source`, `controls` and `readout`, and runs `picture` and the pipeline
`variogram_study` through `background`. Only those two need the numerical packages, and they load off the
main thread.
"""
