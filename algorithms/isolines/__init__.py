"""Isolines and the bands between them."""
