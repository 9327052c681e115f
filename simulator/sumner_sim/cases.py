"""Where each handheld's display and keys lie on its case, in pixels of the picture."""

from dataclasses import dataclass

Box = tuple[int, int, int, int]  # left, top, width, height
Colour = tuple[int, int, int]

_LEGENDS = {"SIGN": "+/-"}


@dataclass(frozen=True)
class Button:
    key: str
    box: Box
    legend: str
    radius: int = 12

    def holds(self, x: float, y: float) -> bool:
        left, top, width, height = self.box
        return left <= x < left + width and top <= y < top + height


@dataclass(frozen=True)
class Case:
    size: tuple[int, int]
    colour: Colour
    screen: Box
    buttons: tuple[Button, ...]
    name_at: tuple[int, int]

    def key_at(self, x: float, y: float) -> str | None:
        """Where one button is drawn over another, the upper."""
        return next((button.key for button in self.buttons[::-1] if button.holds(x, y)), None)


def _grid(rows: str, left: int, top: int, width: int, height: int, gap: int) -> list[Button]:
    return [
        Button(
            key,
            (left + column * (width + gap), top + row * (height + gap), width, height),
            _LEGENDS.get(key, key),
            min(12, height // 5),
        )
        for row, keys in enumerate(rows.split("/"))
        for column, key in enumerate(keys.split())
    ]


def _keypad() -> Case:
    keys = _grid("1 2 3 UP/4 5 6 DOWN/7 8 9 BACK/SIGN 0 OK MARK", 36, 366, 126, 66, 12)
    return Case((612, 700), (29, 52, 84), (50, 72, 512, 256), tuple(keys), (38, 26))


def _macropad() -> Case:
    keys = _grid("1 2 3/4 5 6/7 8 9/BACK 0 MARK", 36, 304, 164, 86, 14)
    others = [
        Button("SIGN", (222, 660, 148, 24), "hold: +/-", 8),
        Button("UP", (466, 48, 90, 40), "UP"),
        Button("OK", (466, 120, 90, 90), "OK", 45),
        Button("DOWN", (466, 242, 90, 40), "DOWN"),
    ]
    return Case((592, 724), (38, 38, 46), (50, 76, 384, 192), (*keys, *others), (38, 28))


def _picocalc() -> Case:
    keys = [
        Button("UP", (36, 566, 100, 30), "UP", 6),
        Button("DOWN", (36, 602, 100, 30), "DOWN", 6),
        Button("MARK", (150, 566, 394, 30), "F1 to F5: MARK", 6),
        Button("BACK", (150, 602, 186, 30), "Esc: BACK", 6),
        Button("SIGN", (342, 602, 202, 30), "-: SIGN", 6),
        *_grid("1 2 3 4 5 6 7 8 9 0/Q W E R T Y U I O P", 38, 644, 45, 32, 6),
        *_grid("A S D F G H J K L", 63, 720, 45, 32, 6),
        *_grid("Z X C V B N M", 38, 758, 45, 32, 6),
        Button("OK", (395, 758, 147, 32), "Enter: OK", 6),
    ]
    return Case((580, 818), (62, 65, 72), (50, 60, 480, 480), tuple(keys), (38, 20))


def case_of(name: str) -> Case:
    """Any board without a case of its own looks like the reference build."""
    return {"macropad": _macropad, "picocalc": _picocalc}.get(name, _keypad)()
