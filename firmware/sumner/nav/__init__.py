"""Corrections, the track, the fix and the classical methods."""
