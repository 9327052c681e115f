"""Runs the Pico's stretches of plain computing on Unicorn, some twenty times faster than rp2040py.

The two share their memory. Unicorn stops at the first instruction that needs a peripheral or an
exception and leaves it to rp2040py. It counts no cycles, so nothing is timed this way.
"""

import ctypes
from typing import Any

import unicorn
from rp2040py.memory_map import FLASH_START_ADDRESS, RAM_START_ADDRESS, SIO_START_ADDRESS
from unicorn import arm_const as arm

from sumner_sim.pico.divider import Shortcuts
from sumner_sim.pico.flash import DISK_START

NANOS_PER_INSTRUCTION = 11.4  # MicroPython averages 1.43 cycles of 8 ns
_FIRST_SLICE, _LONGEST_SLICE = 1000, 32_000
_TIMER = 0x40054000
_CODE_IN_RAM = 0x4000  # stores are slow where there may be code; any beyond is left to rp2040py
_NOWHERE = 0xFFFFFFF0
_SEV, _WFE, _WFI = 0xBF40, 0xBF20, 0xBF30
_REGISTERS = [
    *(getattr(arm, f"UC_ARM_REG_R{number}") for number in range(13)),
    arm.UC_ARM_REG_SP,
    arm.UC_ARM_REG_LR,
    arm.UC_ARM_REG_PC,
]


class Sprinter:
    def __init__(self, mcu: Any) -> None:
        self._mcu = mcu
        cpu: Any = unicorn.Uc(unicorn.UC_ARCH_ARM, unicorn.UC_MODE_THUMB | unicorn.UC_MODE_MCLASS)
        cpu.ctl_set_cpu_model(arm.UC_CPU_ARM_CORTEX_M3)  # for its division; the rest is the M0's
        code = unicorn.UC_PROT_READ | unicorn.UC_PROT_EXEC
        data = unicorn.UC_PROT_READ | unicorn.UC_PROT_WRITE
        for address, memory, access in (
            (0, mcu.bootrom, code),
            (FLASH_START_ADDRESS, mcu.flash, code),
            (RAM_START_ADDRESS, mcu.sram[:_CODE_IN_RAM], unicorn.UC_PROT_ALL),
            (RAM_START_ADDRESS + _CODE_IN_RAM, mcu.sram[_CODE_IN_RAM:], data),
        ):
            start = ctypes.addressof(ctypes.c_char.from_buffer(memory))
            cpu.mem_map_ptr(address, memory.nbytes, access, start)
        # The divider and the timer are used too often to stop for.
        for address, read, write in (
            (SIO_START_ADDRESS, mcu.sio.read_uint32, mcu.sio.write_uint32),
            (_TIMER, mcu.timer.read_uint32, lambda at, value: mcu.write_uint32(_TIMER + at, value)),
        ):
            cpu.mmio_map(address, 4096, _read, read, _write, write)
        self._cpu = cpu
        self._shortcuts = Shortcuts(mcu.flash[:DISK_START])

    def run(self, until_nanos: float) -> int:
        """Compute until an interrupt, that time, or the need of rp2040py. Gives the slices run."""
        if self._mcu.core.pc in self._shortcuts.inside:
            return 0
        with self._shortcuts.in_place():
            return self._run(until_nanos)

    def _run(self, until_nanos: float) -> int:
        cpu, core, clock = self._cpu, self._mcu.core, self._mcu.clock
        for register, value in zip(_REGISTERS, core.registers, strict=True):
            cpu.reg_write(register, value)
        cpu.reg_write(arm.UC_ARM_REG_APSR_NZCV, core.apsr)
        cpu.reg_write(arm.UC_ARM_REG_PRIMASK, int(core.pm))
        pc, count, slices, stopped = core.pc, _FIRST_SLICE, 0, False
        while not stopped and clock.nanos < until_nanos:
            if core.interrupts_updated or core.pending_interrupts & core.enabled_interrupts:
                break
            wait = _WFI  # at which Unicorn just returns; at WFE it gives an error
            try:
                cpu.emu_start(pc | 1, _NOWHERE, count=count)
                slices += 1
            except unicorn.UcError as error:
                stopped, count = True, count // 2  # it does not say how far it got
                wait = _WFE if error.errno == unicorn.UC_ERR_INSN_INVALID else -1
            pc = cpu.reg_read(arm.UC_ARM_REG_PC)
            while pc in self._shortcuts.inside:
                cpu.emu_start(pc | 1, _NOWHERE, count=1)
                pc = cpu.reg_read(arm.UC_ARM_REG_PC)
            before = self._mcu.read_uint16(pc - 2)
            if before == wait:
                stopped, pc = True, pc - 2  # it has passed over the wait: rp2040py must take it
                before = self._mcu.read_uint16(pc - 2)
            if before == _SEV:
                core.event_registered = True
            clock.tick(count * NANOS_PER_INSTRUCTION)
            count = min(2 * count, _LONGEST_SLICE)
        for number, register in enumerate(_REGISTERS):
            core.registers[number] = cpu.reg_read(register)
        core.pc = pc
        core.apsr = cpu.reg_read(arm.UC_ARM_REG_APSR_NZCV)
        core.pm = bool(cpu.reg_read(arm.UC_ARM_REG_PRIMASK) & 1)
        core.interrupts_updated = True
        return slices


def _read(_cpu: Any, offset: int, _size: int, read: Any) -> int:
    return int(read(offset)) & 0xFFFFFFFF


def _write(_cpu: Any, offset: int, _size: int, value: int, write: Any) -> None:
    write(offset, value)
