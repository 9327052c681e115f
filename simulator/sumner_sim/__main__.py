"""Plays a key script with nothing but the firmware: micropython -m sumner_sim SCRIPT FOLDER."""

import sys

from sumner.errors import SumnerError
from sumner_sim import script
from sumner_sim.desktop import Desktop


def main(path: str, folder: str) -> None:
    device = Desktop(folder, script.START)
    for shot in script.play(device, script.read(path)):
        if shot:
            print("[" + shot + "]\n" + "\n".join(device.rows()))


if len(sys.argv) != 3:
    print("usage: micropython -m sumner_sim SCRIPT FOLDER", file=sys.stderr)
    sys.exit(2)
try:
    main(sys.argv[1], sys.argv[2])
except SumnerError as error:
    print(error, file=sys.stderr)
    sys.exit(error.status)
