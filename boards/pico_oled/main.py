"""Sumner on a Pico with an OLED, a 4 x 4 keypad and a DS3231."""

from guard import run
from handheld import Handheld

run(Handheld())
