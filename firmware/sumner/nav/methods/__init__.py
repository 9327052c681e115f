"""The classical ways to latitude and longitude, one to a module."""
