"""Measures the firmware on the emulated Pico, and the command on the desktop."""
