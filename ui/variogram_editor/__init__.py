"""The variogram editor.

`dialog` joins the widgets of `source`, `controls` and `readout`, and runs `study` and `picture` through
`background`. Only those two need the numerical packages, and they load off the main thread.
"""

# The algorithm whose variogram is edited.
KRIGING = "ordinarykriging"
