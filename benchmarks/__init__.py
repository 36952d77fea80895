"""Measurements of speed and accuracy, and the docs that they feed."""
