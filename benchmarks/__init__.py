"""Measurements of speed and accuracy, and the docs that they feed."""

import os

# Kernels are measured compiled, from the first call on.
os.environ.setdefault("ISOFIELD_ACCELERATOR", "wait")
