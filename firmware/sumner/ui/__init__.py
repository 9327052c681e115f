"""Screens, entry fields, font and plots."""
