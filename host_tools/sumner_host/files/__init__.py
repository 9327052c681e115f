"""Sight files, and the angles, times and units in them, as people really write them."""
