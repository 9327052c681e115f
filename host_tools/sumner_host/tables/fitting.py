"""Fits a motion with Chebyshev series of whole-number terms, as few as its tolerance allows."""

from collections.abc import Callable, Sequence
from itertools import groupby

import numpy as np
from numpy.polynomial.chebyshev import chebvander

from sumner.errors import DeviceError
from sumner_host.tables.sources import Array

_BATCH = 64


def fit(
    motion: Callable[[Array], Array],
    starts: Array,
    days: float,
    nodes: int,
    tolerances: Sequence[float],
    advance: Callable[[int], object],
) -> list[Array]:
    """For each value of the motion, a row of terms for each segment, lowest first."""
    x = -np.cos(np.pi * (np.arange(nodes) + 0.5) / nodes)
    batches = []
    for i in range(0, len(starts), _BATCH):
        times = starts[i : i + _BATCH, None] + (x + 1) / 2 * days
        batches.append(motion(times.ravel()).reshape(-1, *times.shape))
        advance(times.size)
    values = np.concatenate(batches, axis=1)
    return [_shortest(x, *pair) for pair in zip(values, tolerances, strict=True)]


def struct_format(series: list[Array]) -> str:
    """The narrowest integers that hold each term in every segment, highest term first."""
    # Widths never shrink along a series, so three runs describe it and the format stays short.
    largest = np.concatenate(
        [np.maximum.accumulate(abs(terms).max(axis=0)[::-1]) for terms in series]
    )
    letters = ["b" if size < 2**7 else "h" if size < 2**15 else "i" for size in largest]
    runs = [(len(list(run)), letter) for letter, run in groupby(letters)]
    return "<" + "".join(f"{count if count > 1 else ''}{letter}" for count, letter in runs)


def _shortest(x: Array, values: Array, tolerance: float) -> Array:
    basis = chebvander(x, len(x) - 1)
    # The polynomials are orthogonal over these nodes, so each term is a plain sum.
    exact = values @ basis * 2 / len(x)
    exact[:, 0] /= 2
    terms = np.rint(exact)
    # The spare nodes are what make the check mean something between them.
    for count in range(2, len(x) * 3 // 4):
        if abs(terms[:, :count] @ basis[:, :count].T - values).max() <= tolerance:
            return terms[:, :count].astype(np.int64)
    raise DeviceError("the tables cannot be fitted to their tolerance over this span")
