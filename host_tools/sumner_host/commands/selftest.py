"""Have the handheld check its tables, storage, journal and clock, and work a known fix."""

import argparse
from collections.abc import Iterator
from typing import TYPE_CHECKING

from sumner.errors import DeviceError
from sumner_host import options, report
from sumner_host.link import ports
from sumner_host.results import native

if TYPE_CHECKING:
    from sumner.link.hints import Hello, SelfTest

    class _Report(Hello, SelfTest):
        """The results of both operations."""


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_json(parser)
    ports.add_option(parser)


def run(args: argparse.Namespace) -> None:
    with ports.open_port(args.on) as client:
        result: _Report = native(client.call("hello", {}) | client.call("selftest", {}))
    report.emit(args, result, _readable)
    if failed := [check["name"].lower() for check in result["checks"] if not check["passed"]]:
        raise DeviceError(f"the self-test failed: {', '.join(failed)}")


def _readable(result: "_Report") -> Iterator[str]:
    heap = f", {result['heap_free'] // 1024} KB of heap free" if result["heap_free"] else ""
    yield f"Sumner {result['version']} on {result['board']}, {result['python']}{heap}"
    yield from report.table(
        [
            [check["name"], "ok" if check["passed"] else "FAILED", check["detail"]]
            for check in result["checks"]
        ],
        3,
    )
