"""The handhelds that can be simulated, by name."""

from pathlib import Path

from sumner.hints import Instant
from sumner_sim.desktop import Desktop
from sumner_sim.device import Device
from sumner_sim.narrow.runtime import Runtime

NATIVE_BITS = {"desktop": 64, "picocalc": 32, "macropad": 30}


def switch_on(
    name: str, folder: Path, when: Instant | None, bits: int | None = None, backed_up: bool = True
) -> Device:
    """A device with its journal in `folder`. Not `backed_up`, it has no clock chip."""
    width = bits or NATIVE_BITS[name]
    folder.mkdir(parents=True, exist_ok=True)
    if name == "picocalc":
        from sumner_sim.boards.picocalc import PicoCalc

        return PicoCalc(folder, when, width, backed_up)
    if name == "macropad":
        from sumner_sim.boards.macropad import MacroPad

        return MacroPad(folder, when, width, backed_up)
    return Desktop(str(folder), when, backed_up, lambda: Runtime(width).load)
