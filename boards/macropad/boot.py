"""Gives the drive to the journal, and opens a second serial port for the link.

Only one side may write to a FAT drive. To update Sumner, hold the 1 key while plugging in: the
drive is then the computer's.
"""

import board
import digitalio
import storage
import usb_cdc
import usb_hid
import usb_midi

usb_hid.disable()
usb_midi.disable()
usb_cdc.enable(console=True, data=True)

with digitalio.DigitalInOut(board.KEY1) as key:
    key.switch_to_input(pull=digitalio.Pull.UP)
    if key.value:
        storage.disable_usb_drive()
        storage.remount("/", readonly=False)
