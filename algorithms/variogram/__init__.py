"""Variogram models, sample variograms and fitting: for kriging, auto, siting and the editor."""
