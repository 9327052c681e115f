"""Build the almanac's tables from JPL DE440, for any span from 1550 to 2649.

With no FOLDER it rebuilds Sumner's own tables, for 1900 to 2100. Other commands use a FOLDER
when they are given --tables FOLDER.
"""

import argparse
import shlex
from pathlib import Path

from sumner import sky
from sumner.errors import InputError
from sumner.sky.instant import from_date, to_iso
from sumner_host.files.output import write_whole
from sumner_host.files.times import parse_date
from sumner_host.tables.extra import require_extra

_OWN_SPAN = from_date(1900, 1, 1)[0], from_date(2100, 12, 31)[0]
# DE440 runs from 1549-12-31 to 2650-01-25; the tables need a little more than they cover.
_DE440_SPAN = from_date(1550, 1, 1)[0], from_date(2650, 1, 23)[0]


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="FOLDER", nargs="?", help="where to put them")
    for option, name, year in (("--from", "first", "1900"), ("--to", "last", "2100")):
        about = f"the {name} year or date (default {year})"
        parser.add_argument(option, dest=name, metavar="YEAR", default=year, help=about)


def run(args: argparse.Namespace) -> None:
    first, last = _day(args.first, 1, 1), _day(args.last, 12, 31)
    if not all(_DE440_SPAN[0] <= day <= _DE440_SPAN[1] for day in (first, last)):
        raise InputError(f"DE440 covers {_span(*_DE440_SPAN)}, not {_span(first, last)}")
    if first > last:
        raise InputError(f"{_span(first, last)} ends before it begins: give both --from and --to")
    if not args.folder and (first, last) != _OWN_SPAN:
        raise InputError("name a FOLDER for this span, so that Sumner's own tables are kept")
    require_extra("tables")

    from tqdm import tqdm

    from sumner_host.tables import build

    path = Path(args.folder or sky.__path__[0]) / "almanac.bin"
    if path.parent.exists() and not path.parent.is_dir():
        raise InputError(f"{path.parent} is not a folder")
    if args.folder and path.is_file():
        with path.open("rb") as file:
            if not build.MAGIC.startswith(file.read(len(build.MAGIC))):
                raise InputError(f"{path} does not hold Sumner's tables: move it away first")
    path.parent.mkdir(parents=True, exist_ok=True)
    shape = "Fitting DE440 {percentage:3.0f}%|{bar}| {remaining} left"
    with tqdm(total=build.work(first, last), bar_format=shape) as bar:
        content = build.build(first, last, bar.update)
    write_whole(path, content)
    print(f"Wrote {path}: {_span(first, last)}, {len(content) / 1000:.0f} KB")
    if args.folder:
        print(f"To use them, add --tables {shlex.quote(args.folder)}")


def _day(text: str, month: int, day: int) -> int:
    is_year = text.isascii() and text.isdigit() and len(text) <= 4
    return (from_date(int(text), month, day) if is_year else parse_date(text))[0]


def _span(first: int, last: int) -> str:
    return " to ".join(to_iso((day, 0))[:10] for day in (first, last))
