"""Radial basis functions: s(x) = Σ wₖ φ(|x − xₖ|) + a polynomial. `fitting.py` is the way in."""
