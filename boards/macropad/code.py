"""Sumner on an Adafruit MacroPad RP2040."""

import sys

sys.path.insert(0, "/sumner_lib")  # a folder of its own, so that /lib stays the owner's

import storage
import supervisor
from guard import run

from macropad import MacroPad

supervisor.runtime.autoreload = False
pad = MacroPad()
if storage.getmount("/").readonly:
    pad.wait_for_update()
run(pad)
