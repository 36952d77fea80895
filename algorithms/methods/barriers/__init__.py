"""Influence that goes round barriers, and never through them."""
