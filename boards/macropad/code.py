"""Sumner on an Adafruit MacroPad RP2040."""

import storage
import supervisor
from guard import run
from macropad import MacroPad

supervisor.runtime.autoreload = False
pad = MacroPad()
if storage.getmount("/").readonly:
    pad.wait_for_update()
run(pad)
