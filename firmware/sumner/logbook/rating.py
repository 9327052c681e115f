"""Learns the clock's error and rate from time checks, with a two-state Kalman filter.

The filter starts from a rate of nothing, give or take a second a day, so checks close together
move it little. Models are as `Watch` describes them.
"""

import json

from sumner.errors import DeviceError, InputError
from sumner.logbook.book import FIX_LIMIT
from sumner.logbook.record import time_of
from sumner.logbook.timeline import enter, since
from sumner.logbook.watch import days, variance
from sumner.sky.instant import add_ms, ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from sumner.hints import Data, Instant
    from sumner.logbook.book import Logbook
    from sumner.logbook.watch import Watch


def check(
    watch: "Watch", true: "Instant", ticks: int, set_clock: bool, doubt: float
) -> "float | None":
    if not 0 < doubt < 86400:
        raise InputError("the doubt in a time check must be between nothing and a day")
    logbook, clock = watch.logbook, watch.clock
    reading, shown = clock.read(ticks), watch.utc(ticks)
    last = watch.model
    # The corrected time just after the last check.
    then = last and add_ms((last[0], last[1]), -last[2])
    before = (logbook.recall("watch") or [None, None])[1] if clock.backed_up else None
    if reading and shown:
        model, surprise = _update(last, reading, true, doubt)
        if surprise and last and before and days(last, reading) < 1 / 24:
            # So soon after the last check, this one corrects it: what that taught is unlearned.
            last = before
            model = _update(last, reading, true, doubt)[0]
    else:
        # The clock stopped or was reset, but its crystal is the same.
        known = last or before
        rate, spread = (known[3], known[6]) if known else (0.0, 1.0 if clock.backed_up else 9.0)
        model = [true[0], true[1], 0, rate, doubt * doubt, 0.0, spread]
        last, reading, set_clock = None, true, True
    found = ms_between(true, shown) / 1000 if shown else None
    if not (last or shown is None or clock.backed_up):
        model[6] = 9.0  # a plain crystal
    if set_clock:
        if clock.backed_up and watch.model:
            # If the power fails now, the old error must not be taken off the new reading.
            logbook.keep("watch", [[], watch.model])
            watch.model = []
        clock.set(true, ticks)
        step = ms_between(reading, true)
        for each in (model, last):
            if each:
                each[0], each[1] = add_ms((each[0], each[1]), step)
                each[2] += step
    try:
        if clock.backed_up:
            logbook.keep("watch", [model, last])
    except DeviceError:
        if set_clock:
            watch.model = model
        raise
    watch.model = model
    text = "%d|%d|" % true + json.dumps([found, doubt, set_clock, model])
    try:
        if shown and found and doubt <= 1:  # a lunar moves its own sights
            watch.pending = True
            _retime(logbook, max(then or (-1 << 29, 0), (shown[0] - 1, shown[1])), shown, true)
        enter(logbook.journal, "c", [text.encode()])
    except DeviceError as error:
        logbook.journal.report(str(error))  # the check holds, and only its history is lost
    return found


def _retime(logbook: "Logbook", start: "Instant", shown: "Instant", true: "Instant") -> None:
    """Notes the right times of the sights taken from `start` by a clock that was over 2 s out."""
    step = ms_between(shown, true)
    if abs(step) <= 2000:
        return
    from sumner.logbook import undo as aside
    from sumner.logbook.sights import backwards

    # Those still waiting from the check before were reckoned by this same clock.
    times = {id: columns["time"] for id, columns in aside.recall(logbook, aside.TIMES).items()}
    for id, text in backwards(logbook, 0, FIX_LIMIT):
        if start <= time_of(text) <= add_ms(shown, 1000):
            times.setdefault(id, time_of(text))
    aside.keep(logbook, aside.TIMES, {id: {"time": add_ms(times[id], step)} for id in times})


def _update(
    model: "list[Any] | None", reading: "Instant", true: "Instant", doubt: float
) -> "tuple[list[Any], bool]":
    """The model after a check, and whether the check was over three sigmas from its forecast."""
    error, noise = ms_between(true, reading), doubt * doubt
    if not model:
        return [reading[0], reading[1], error, 0.0, noise, 0.0, 1.0], False
    age, rate = max(days(model, reading), 0), model[3]
    miss = (error - model[2]) / 1000 - rate * age
    own = variance(model, age)
    shared = model[5] + age * (model[6] + age * 0.001 / 2)
    spread = model[6] + age * 0.001
    surprise = miss * miss > 9 * (own + noise)
    if surprise:
        # A poor crystal can be 30 s a day out. Anything else is a jump, and no guide to the rate.
        if doubt > 1 or age < 0.2 or abs(miss) > 30 * age:
            return [reading[0], reading[1], error, rate, noise, 0.0, spread], True
        own += miss * miss * 4
        shared += miss * miss * 4 / age
        spread += (miss / age) ** 2 * 4
    total = own + noise
    if doubt > 1:
        # A lunar is weighed against what is known, where a time signal is simply believed.
        error -= round(miss * noise / total * 1000)
    return [
        reading[0],
        reading[1],
        error,
        rate + miss * shared / total,
        noise * own / total if doubt > 1 else noise,
        shared * noise / total,
        max(spread - shared * shared / total, 0.0001),
    ], surprise


def model_at(logbook: "Logbook", when: "Instant") -> "list[Any] | None":
    """As it stood at an earlier time."""
    for text in since(logbook.journal, "c", when):
        return _read(text)[3] if time_of(text) <= when else None
    return None


def history(logbook: "Logbook") -> "Iterator[Data]":
    """Every check, oldest first. `found_s` is how fast the corrected time was."""
    for text in since(logbook.journal, "c"):
        found, doubt, set_clock, _ = _read(text)
        yield {"time": time_of(text), "found_s": found, "doubt_s": doubt, "set": set_clock}


def _read(text: bytes) -> "list[Any]":
    return list(json.loads(text.split(b"|")[2]))
