"""Wandering over the handheld's screens as a careless user would, checking every frame."""

import random

NAMED = ["OK"] * 6 + ["UP", "DOWN", "DOWN", "BACK", "SIGN"]
# Random digits seldom get past a field, so some entries that will are mixed in.
ENTRIES = ["32575", "15153", "3257", "050150", "073345", "19930513", "090", "55", "999999", "0"]


def strict(handheld):
    """From now on, a screen that loses a row off its foot crashes."""
    layout = handheld.load("sumner.ui.layout")
    compose = layout.compose

    def whole(app, rows):
        assert len(rows) <= app.rows, f"cut off: {rows}"
        return compose(app, rows)

    layout.compose = whole
    return handheld


def check(handheld, history=()):
    app, display = handheld.app, handheld.app.board.display
    story = f"after {' '.join(history)}\n{handheld.text}"
    if app.error:
        raise AssertionError(story) from app.error
    frame = app.frame
    assert len(frame.text) == display.rows and frame.text[0].strip(), story
    for text, style in zip(frame.text, frame.style, strict=True):
        assert len(text) * (2 if style == 2 else 1) <= display.columns, story
        assert all(" " <= char <= "~" or char == "°" for char in text), story
    assert all(isinstance(value, int) for value in frame.lines), story
    assert all(0 <= x < display.width for x in frame.lines[::2]), story
    assert all(0 <= y < display.height for y in frame.lines[1::2]), story


def at_home(handheld):
    return list(handheld.app.labels[:3]) == ["Fix", "Sights", "Type in"]


def go_home(handheld, history=()):
    """BACK alone must lead home from anywhere."""
    for _ in range(60):
        if at_home(handheld):
            return handheld
        check(handheld.press("BACK"), [*history, "BACK"])
    raise AssertionError(f"a dead end after {' '.join(history)}\n{handheld.text}")


def roam(handheld, start, seed, moves):
    """Presses `start`, then random keys, and again whenever they lead home."""
    chance, history = random.Random(f"{seed} {start}"), []
    for _ in range(moves):
        roll = chance.random()
        if at_home(handheld):
            keys = start
        elif roll < 0.02:
            keys = "MARK"
        elif roll < 0.04:
            handheld.wait(chance.choice([1, 100, 4000]))
            keys = "DOWN"
        elif roll < 0.5 and "_" in handheld.text or roll < 0.1:
            keys = chance.choice(ENTRIES) + " OK"
        elif roll < 0.3:
            keys = str(chance.randrange(10))
        else:
            keys = chance.choice(NAMED)
        history.append(keys)
        check(handheld.press(keys), history)
        if handheld.device.letters and chance.random() < 0.1:
            check(handheld.type(chance.choice("AKMSVZ")), history)
    go_home(handheld, history)
