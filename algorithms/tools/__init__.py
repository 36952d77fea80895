"""Pipelines of the algorithms that make no map."""
