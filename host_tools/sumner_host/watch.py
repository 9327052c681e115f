"""Prints a watch's error, however it was found."""

from collections.abc import Iterator

from sumner.hints import Data
from sumner.nav import notation
from sumner_host import report


def readable(result: Data) -> Iterator[str]:
    seconds, doubt = result["watch_error_s"], notation.duration(result["uncertainty_s"])
    way = "slow" if seconds < 0 else "fast"
    yield f"The watch is {notation.duration(abs(seconds))} {way} (95% within {doubt})"
    if "ellipse" in result:
        yield f"Position at {report.utc(result['time'])}"
        yield "  " + report.position(result)
        if "alternative" in result:
            yield "  or " + report.position(result["alternative"])
        yield "  " + report.ellipse(result["ellipse"])
    else:
        yield f"taking the position as {report.position(result)}"
    yield ""
    yield from report.worksheet(result["worksheet"])
