"""Rain and wind, each made of several surfaces."""
