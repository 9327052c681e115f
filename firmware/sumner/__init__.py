"""Sumner: sextant readings in, a position out."""

import sys

VERSION = "0.1.0"

if sys.implementation.name == "cpython":
    import sumner.desktop.old_names  # noqa: F401
