"""Print what the handheld's display shows, or save it as a picture.

An earlier picture is replaced, but any other file, text included, only with --force.
"""

import argparse
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

from sumner.errors import InputError
from sumner.ui.frame import Frame
from sumner_host import options
from sumner_host.files.output import refuse_foreign, write_png, write_whole
from sumner_host.files.text import printable
from sumner_host.link import ports
from sumner_host.results import native

if TYPE_CHECKING:
    from sumner.link.hints import Screenshot

_PICTURE_WIDTH = 512  # pixels: a smaller display is enlarged to about this


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", nargs="?", help="a .png or .txt (default: print)")
    parser.add_argument("--press", metavar="KEYS", help='press these first, as in "1 DOWN OK"')
    options.add_force(parser)
    ports.add_option(parser)


def run(args: argparse.Namespace) -> None:
    from sumner_sim import script

    if args.file and not args.file.lower().endswith((".png", ".txt")):
        raise InputError(f"{args.file} must end in .png or .txt")
    if args.file:
        refuse_foreign(args.file, args.force)
    keys = list(script.keys(args.press or ""))
    with ports.open_port(args.on) as client:
        for key in keys:
            client.call("keys", {"keys": [key]})
        screen: Screenshot = native(client.call("screenshot", {}))
    text = "\n".join(printable(row).rstrip() for row in screen["text"]) + "\n"
    if not args.file:
        print(text, end="")
    elif args.file.lower().endswith(".png"):
        _write_picture(args.file, screen)
    else:
        write_whole(args.file, text.encode())


def _write_picture(path: str, screen: "Screenshot") -> None:
    from PIL import Image

    from sumner_sim import oled

    frame = Frame(0)
    frame.text, frame.style, frame.lines = screen["text"], screen["style"], screen["lines"]
    display: Any = SimpleNamespace(**screen)
    picture = oled.draw(frame, display, 4)
    scale = max(1, _PICTURE_WIDTH // picture.width)
    picture = picture.resize(
        (picture.width * scale, picture.height * scale), Image.Resampling.NEAREST
    )
    write_png(path, picture)
