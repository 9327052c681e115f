"""Builds the almanac's tables from JPL DE440 and Hipparcos 2, and measures the almanac by them."""
