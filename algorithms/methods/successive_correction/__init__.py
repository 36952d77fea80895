"""Successive correction: Cressman, Barnes and Fast Barnes."""
