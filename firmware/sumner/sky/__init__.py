"""Time scales and the almanac."""
