"""Packs the World Magnetic Model's published coefficients for `nav.planning.variation`."""

import struct
from zlib import crc32

from sumner.errors import InputError

DEGREE = 12


def pack_model(text: str) -> bytes:
    """From a WMM.COF file: the epoch, then lines of n, m, g, h and their yearly changes."""
    lines = text.splitlines() or [""]
    terms = {}
    number = 1
    try:
        epoch = float(lines[0].split()[0])
        if epoch % 1 or not 1900 <= epoch <= 2200:
            raise ValueError
        for line in lines[1:]:
            number += 1
            if line.strip() and not line.startswith("9999"):
                n, m, *values = line.split()
                tenths = [round(float(value) * 10) for value in values]
                terms[int(m), int(n)] = struct.pack("<iihh", *tenths)
    except (ValueError, IndexError, OverflowError, struct.error):
        raise InputError(f"line {number}: this is not a line of a WMM.COF file") from None
    wanted = [(m, n) for m in range(DEGREE + 1) for n in range(max(m, 1), DEGREE + 1)]
    if sorted(terms) != wanted:
        raise InputError(f"the file must give every term up to degree {DEGREE}, and no others")
    data = struct.pack("<4sBBH", b"SWMM", 1, DEGREE, int(epoch))
    data += b"".join(terms[key] for key in wanted)
    return data + struct.pack("<I", crc32(data))
