"""Sumner: sextant readings in, a position out."""

VERSION = "0.1.0"
