"""Reads sight files given as text."""

import pytest

from sumner.errors import InputError
from sumner_host.files.sight_file import read_sight_text


def rows_of(text, **options):
    """Without their line numbers."""
    rows = read_sight_text(text, **options).rows
    return [{key: value for key, value in row.items() if key != "line"} for row in rows]


def column_of(text, name, **options):
    return [row.get(name) for row in rows_of(text, **options)]


def warnings_of(text):
    return "\n".join(f"{w['code']} {w['message']}" for w in read_sight_text(text).warnings)


def refusal_of(text, **options):
    with pytest.raises(InputError) as caught:
        read_sight_text(text, **options)
    return str(caught.value)
