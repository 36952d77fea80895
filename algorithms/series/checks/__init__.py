"""The station checks."""
