"""Sumner on a ClockworkPi PicoCalc."""

from guard import run

from picocalc import PicoCalc

run(PicoCalc())
