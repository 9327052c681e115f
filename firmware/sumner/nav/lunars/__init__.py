"""Finding the time: by lunar distances, or by altitudes at a known position."""
