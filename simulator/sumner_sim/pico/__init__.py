"""An emulated Raspberry Pi Pico running stock MicroPython, and the parts wired to it."""
