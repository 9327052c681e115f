"""Compares a handheld's clock with this computer's, allowing for the link's delay."""

from sumner.hints import Data, Instant
from sumner.sky.instant import add_ms, from_date
from sumner_host.link.client import Client

_UNIX_EPOCH = from_date(1970, 1, 1)
_MOST_SAMPLES = 10
_GOOD_ENOUGH_S = 0.015


def host_instant(seconds: float) -> Instant:
    return add_ms(_UNIX_EPOCH, round(seconds * 1000))


def sample(client: Client) -> tuple[Data, float, float]:
    """A reading, this computer's time when it was taken, and the most that this can be out.

    The reading is taken between a line's sending and its reply, so the quickest exchange of
    several pins it down. It names the handheld's ticks, so later delays do not matter.
    """
    samples = []
    for _ in range(_MOST_SAMPLES):
        reading = client.call("clock", {})
        doubt = abs(client.answered - client.asked) / 2
        samples.append((reading, client.asked + doubt, doubt))
        if doubt < _GOOD_ENOUGH_S:
            break
    return min(samples, key=lambda each: each[2])
