"""Each sight's worksheet, from Hs to Ho, Hc, Zn and the intercept."""

import argparse
from collections.abc import Iterator
from typing import TYPE_CHECKING

from sumner_host import compute, report

if TYPE_CHECKING:
    from sumner.link.hints import Reductions


def configure(parser: argparse.ArgumentParser) -> None:
    compute.add_file(parser)
    parser.add_argument(
        "--whole-degree",
        action="store_true",
        help="work from an assumed position with whole degrees of latitude and LHA",
    )
    parser.add_argument("--ageton", action="store_true", help="show the divided-triangle working")
    compute.add_options(parser)


def run(args: argparse.Namespace) -> None:
    request = {"whole_degree": args.whole_degree, "ageton": args.ageton}
    report.emit(args, compute.result(args, "reduce", request), _readable)


def _readable(result: "Reductions") -> Iterator[str]:
    for number, sight in enumerate(result["sights"], 1):
        if number > 1:
            yield ""
        limb = sight["limb"]
        limb = f", {limb}" + ("" if limb == "centre" else " limb") if limb else ""
        yield f"{number} {sight['body']}{limb}"
        yield from report.worksheet(sight["worksheet"])
        for warning in sight.get("warnings", []):
            yield f"  Warning: {warning['message']}"
        if sight["kind"] == "lunar":
            yield "  a lunar distance: `sumner lunar` clears it"
