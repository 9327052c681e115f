"""Fills in the manual's examples: python tests/support/manual.py [PAGE...]; by default, every page.

- In a `console` fence, each `$ sumner ...` or `$ cat FILE` is run and its output put below it.
  A command may end in `| head -N` or `| tail -N`.
- In a `pycon` fence, each `>>>` statement is run and its output put below it. The fences of a page
  share their variables.
- After `<!-- keys: examples/NAME.keys SHOT -->`, a `text` fence or a linked PNG gets the screen at
  that shot. A board's name may follow SHOT, and `case` asks for a picture of the whole handheld.
"""

import contextlib
import doctest
import functools
import io
import os
import re
import shlex
import shutil
import sys
import tempfile
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

from PIL import Image

from sumner.errors import SumnerError
from sumner_host.cli import main
from sumner_sim import pictures, script
from sumner_sim.catalogue import NATIVE_BITS, switch_on
from sumner_sim.text import boxed

ROOT = Path(__file__).resolve().parents[2]
_CONSOLE = re.compile(r"^(```console\n)(.*?)(^```$)", re.MULTILINE | re.DOTALL)
_COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)$", re.MULTILINE)
_PYTHON = re.compile(r"^(```pycon\n)(.*?)(^```$)", re.MULTILINE | re.DOTALL)
_SHOT = re.compile(
    r"(?P<lead>^<!-- keys: (?P<words>[^>\n]*?) -->\s*)"
    r"(?:(?P<fence>```text\n.*?^```$)|(?P<link>(?:!\[[^\]]*\]\(|<img src=\")(?P<png>[^)\"]+)))?",
    re.MULTILINE | re.DOTALL,
)
_NEED_A_HANDHELD = ("install", "clock", "log", "screenshot", "selftest")


class ManualError(Exception):
    pass


def pages():
    return [
        ROOT / "README.md",
        *sorted(ROOT.glob("docs/*.md")),
        *sorted(ROOT.glob("boards/*/*.md")),
    ]


def render(page):
    """The page's text as it should be, and its pictures by path."""
    images, variables = {}, {}

    def fill_shot(match):
        path, name, *options = match["words"].split()
        boards = [option for option in options if option != "case"] or ["desktop"]
        if boards[0] not in NATIVE_BITS or len(boards) > 1:
            raise ManualError(f"{page.name}: {' '.join(boards)} is not a board")
        shot = _shots(path, boards[0]).get(name)
        if not shot:
            raise ManualError(f"{page.name}: {path} has no shot {name}")
        if match["fence"]:
            return f"{match['lead']}```text\n{shot.text}\n```"
        if not match["link"]:
            raise ManualError(f"{page.name}: a text fence or an image must follow shot {name}")
        draw = pictures.device_picture if "case" in options else pictures.screen_picture
        images[(page.parent / match["png"]).resolve()] = draw(shot)
        return match[0]

    def fill_console(match):
        commands = _COMMAND.findall(match[2])
        if not commands:
            raise ManualError(f"{page.name}: a console fence has no line that starts with $")
        return match[1] + "".join(f"$ {line}\n{_output(line)}" for line in commands) + match[3]

    def fill_python(match):
        examples = doctest.DocTestParser().get_examples(match[2])
        if not examples:
            raise ManualError(f"{page.name}: a pycon fence has no line that starts with >>>")
        return match[1] + "".join(_session(each.source, variables) for each in examples) + match[3]

    with _scratch_copy():
        text = _CONSOLE.sub(fill_console, page.read_text("utf-8"))
        text = _PYTHON.sub(fill_python, text)
    return _SHOT.sub(fill_shot, text), images


def same_picture(path, picture):
    if not path.is_file():
        return False
    with Image.open(path) as stored:
        pixels = stored.convert("RGBA").tobytes()
        return stored.size == picture.size and pixels == picture.convert("RGBA").tobytes()


def refresh(page):
    text, images = render(page)
    if text != page.read_text("utf-8"):
        page.write_text(text, "utf-8")
        print("refreshed", page)
    for path, picture in images.items():
        if not same_picture(path, picture):
            path.parent.mkdir(exist_ok=True)
            picture.save(path, optimize=True)
            print("refreshed", path)


@functools.cache
def _shots(path, board):
    """In the board's own arithmetic; the desktop stands for a Pico, so it gets 32 bits."""
    shots = {}
    with tempfile.TemporaryDirectory() as folder:
        device = switch_on(board, Path(folder), script.START, min(32, NATIVE_BITS[board]))
        for name in filter(None, script.play(device, script.read((ROOT / path).as_posix()))):
            shots[name] = SimpleNamespace(name=board, text=boxed(device), image=device.image().copy)
        if device.app.error:
            raise ManualError(f"{path} crashed a screen: {device.app.error!r}")
        device.close()
    return shots


@contextlib.contextmanager
def _scratch_copy():
    """Commands see the examples as from the repository's root, but what they write is let go."""
    before = os.getcwd()
    with tempfile.TemporaryDirectory() as folder, mock.patch.dict(os.environ, COLUMNS="100"):
        shutil.copytree(ROOT / "examples", Path(folder, "examples"))
        Path(folder, "docs", "images").mkdir(parents=True)
        os.chdir(folder)
        try:
            yield
        finally:
            os.chdir(before)


def _output(line):
    cut = re.fullmatch(r"(.*?)(?:\| *(head|tail) -(?:n *)?(\d+))?", line.replace("\\\n", " "))
    program, *args = shlex.split(cut[1], comments=True)
    if program == "cat":
        text = "".join(Path(name).read_text("utf-8") for name in args)
    elif program == "sumner" and _runs_alone(args):
        stream = io.StringIO()
        with (
            contextlib.redirect_stdout(stream),
            contextlib.redirect_stderr(stream),
            contextlib.suppress(SystemExit),
        ):
            main(args)
        text = stream.getvalue()
    else:
        raise ManualError(f"cannot run '{line}': put it in an sh fence")
    lines = [row.rstrip() + "\n" for row in text.splitlines()]
    if cut[2]:
        lines = lines[: int(cut[3])] if cut[2] == "head" else lines[-int(cut[3]) :]
    return "".join(lines)


def _session(source, variables):
    """A statement and its output, as the prompt shows them. Only Sumner's errors may be shown."""
    prompted = ">>> " + "\n... ".join(source.splitlines()) + "\n"
    with contextlib.redirect_stdout(io.StringIO()) as stream:
        try:
            exec(compile(source, "<manual>", "single"), variables)
        except SumnerError as error:
            print("Traceback (most recent call last):\n  ...")
            print(f"{type(error).__module__}.{type(error).__name__}: {error}")
    return prompted + stream.getvalue()


def _runs_alone(args):
    """Whether it ends by itself, and looks for no real handheld."""
    if "--help" in args:
        return True
    if args[:1] == ["sim"]:
        return "--keys" in args and not {"--link", "--window", "--terminal"} & set(args)
    return not (args and args[0] in _NEED_A_HANDHELD)


if __name__ == "__main__":
    try:
        for each in [Path(name).resolve() for name in sys.argv[1:]] or pages():
            refresh(each)
    except ManualError as error:
        sys.exit(str(error))
