"""A pipeline for each kind of algorithm, and the steps that they share."""
