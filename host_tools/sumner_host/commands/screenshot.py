"""Print what the handheld's display shows, or save it as a picture."""

import argparse
import io
from types import SimpleNamespace
from typing import Any

from sumner.errors import InputError
from sumner.hints import Data
from sumner.ui.frame import Frame
from sumner_host.files.output import write_whole
from sumner_host.files.text import printable
from sumner_host.link import ports


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", nargs="?", help="a .png or .txt (default: print)")
    parser.add_argument("--press", metavar="KEYS", help='press these first, as in "1 DOWN OK"')
    ports.add_option(parser)


def run(args: argparse.Namespace) -> None:
    from sumner_sim import script

    if args.file and not args.file.lower().endswith((".png", ".txt")):
        raise InputError(f"{args.file} must end in .png or .txt")
    keys = list(script.keys(args.press or ""))
    with ports.open_port(args.on) as client:
        for key in keys:
            client.call("keys", {"keys": [key]})
        screen = client.call("screenshot", {})
    text = "\n".join(printable(row).rstrip() for row in screen["text"]) + "\n"
    if not args.file:
        print(text, end="")
    else:
        write_whole(args.file, _png(screen) if args.file[-1] in "gG" else text.encode())


def _png(screen: Data) -> bytes:
    from PIL import Image

    from sumner_sim import oled

    frame = Frame(0)
    frame.text, frame.style, frame.lines = screen["text"], screen["style"], screen["lines"]
    display: Any = SimpleNamespace(**screen)
    picture = oled.draw(frame, display, 4)
    scale = max(1, 512 // picture.width)
    picture = picture.resize(
        (picture.width * scale, picture.height * scale), Image.Resampling.NEAREST
    )
    content = io.BytesIO()
    picture.save(content, "PNG")
    return content.getvalue()
