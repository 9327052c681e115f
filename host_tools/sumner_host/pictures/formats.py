"""Paper sizes and file formats. They are here so that the help need not import matplotlib."""

import os

from sumner.errors import InputError

PAPERS = {"a4": (210.0, 297.0), "letter": (215.9, 279.4), "a3": (297.0, 420.0)}  # mm
FORMATS = ("pdf", "svg", "png")


def format_of(path: str) -> str:
    kind = os.path.splitext(path)[1][1:].lower()
    if kind not in FORMATS:
        raise InputError(f"a picture's name must end in .pdf, .svg or .png, and {path} does not")
    return kind
