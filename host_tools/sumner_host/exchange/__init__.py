"""Fixes, routes and sights, to and from other programs."""
