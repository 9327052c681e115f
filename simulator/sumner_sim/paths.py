"""Where the firmware, the boards and the examples are, in a checkout or an installed wheel."""

from pathlib import Path

_PACKAGES = Path(__file__).resolve().parent.parent
_IN_CHECKOUT = (_PACKAGES.parent / "firmware" / "sumner").is_dir()
_DATA = _PACKAGES.parent if _IN_CHECKOUT else _PACKAGES / "sumner_data"

FIRMWARE = (_DATA / "firmware" if _IN_CHECKOUT else _PACKAGES) / "sumner"
BOARDS = _DATA / "boards"
EXAMPLES = _DATA / "examples"
