"""The handheld in a window, worked by the mouse or the keyboard."""

import os
import sys

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
os.environ.setdefault("SDL_NO_SIGNAL_HANDLERS", "1")  # or it swallows SIGTERM, window or none

import pygame

from sumner_sim.cases import case_of
from sumner_sim.live import HELP, Live
from sumner_sim.pictures import device_picture

_MARGIN, _FOOT = 18, 26
_DESK, _HINT = (18, 22, 30), (150, 162, 180)


def have_screen() -> bool:
    """With no display SDL falls back, in silence, on drivers that show nothing."""
    if sys.platform == "linux" and not os.environ.get("WAYLAND_DISPLAY"):
        os.environ.setdefault("SDL_VIDEODRIVER", "x11")  # or Wayland's library prints an error
    try:
        pygame.display.init()
    except pygame.error:
        return False
    return pygame.display.get_driver() not in ("dummy", "offscreen", "evdev")


class Window:
    def __init__(self, live: Live) -> None:
        self.live = live
        self.case = case_of(live.device.name)
        pygame.display.init()
        pygame.font.init()
        width, height = self.case.size
        self.canvas = pygame.Surface((width + 2 * _MARGIN, height + 2 * _MARGIN + _FOOT), depth=32)
        fit = min(1.0, 0.88 * pygame.display.get_desktop_sizes()[0][1] / self.canvas.height)
        pygame.display.set_caption(f"Sumner ({live.device.name})")
        pygame.display.set_icon(pygame.transform.smoothscale(self._picture(), (64, 64)))
        size = round(self.canvas.width * fit), round(self.canvas.height * fit)
        self.surface = pygame.display.set_mode(size, pygame.RESIZABLE)
        self.font = pygame.font.Font(None, 22)
        self._drawn: object = None

    def run(self) -> None:
        try:
            while self.turn():
                pass
        finally:
            pygame.quit()

    def turn(self) -> bool:
        """Returns whether the window is still open."""
        for event in pygame.event.get():
            quitting = event.type == pygame.KEYDOWN and event.mod & pygame.KMOD_CTRL
            if event.type == pygame.QUIT or (quitting and event.key in (pygame.K_q, pygame.K_c)):
                return False
            if event.type == pygame.WINDOWEXPOSED:
                self._drawn = None
            if key := self._key_of(event):
                self.live.press(key)
        self._draw()
        self.live.turn()
        return True

    def place(self) -> pygame.Rect:
        """Where the canvas lies in a window of any shape."""
        return self.canvas.get_rect().fit(self.surface.get_rect())

    def point_of(self, key: str) -> tuple[int, int]:
        """The middle of a key, in the window."""
        box = pygame.Rect(next(button.box for button in self.case.buttons if button.key == key))
        place = self.place()
        scale = place.width / self.canvas.width
        x, y = (round((value + _MARGIN) * scale) for value in box.center)
        return place.left + x, place.top + y

    def _key_of(self, event: pygame.event.Event) -> str | None:
        if event.type == pygame.KEYDOWN and not event.mod & (pygame.KMOD_CTRL | pygame.KMOD_LALT):
            # The character comes first: on some layouts the digits need Shift.
            name = pygame.key.name(event.key).strip("[]")
            return self.live.key_for(event.unicode) or self.live.key_for(name)
        if event.type == pygame.MOUSEWHEEL and event.y:
            return "UP" if event.y > 0 else "DOWN"
        if event.type == pygame.MOUSEBUTTONDOWN and event.button == pygame.BUTTON_LEFT:
            place = self.place()
            scale = self.canvas.width / max(1, place.width)
            x, y = event.pos[0] - place.left, event.pos[1] - place.top
            return self.case.key_at(x * scale - _MARGIN, y * scale - _MARGIN)
        return None

    def _picture(self) -> pygame.Surface:
        picture = device_picture(self.live.device, self.live.held)
        return pygame.image.frombytes(picture.tobytes(), picture.size, "RGBA")

    def _draw(self) -> None:
        live = self.live
        hint = HELP if live.device.lit() else "asleep: any key wakes it"
        hint = "playing a key script: any key skips to its end" if live.playing else hint
        state = (live.device.image().tobytes(), live.held, self.surface.size, hint)
        if state == self._drawn:
            return
        self._drawn = state
        self.canvas.fill(_DESK)
        self.canvas.blit(self._picture(), (_MARGIN, _MARGIN))
        text = self.font.render(hint, True, _HINT)
        self.canvas.blit(
            text, text.get_rect(midbottom=self.canvas.get_rect().move(0, -14).midbottom)
        )
        place = self.place()
        self.surface.fill(_DESK)
        self.surface.blit(pygame.transform.smoothscale(self.canvas, place.size), place)
        pygame.display.flip()
