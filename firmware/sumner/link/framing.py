"""The protocol's lines, for both ends: `#S1 tag number verb text checksum`, in printable ASCII."""

from binascii import crc32

from sumner import const

PROTOCOL = 1
LONGEST = 400  # bytes in a line from the host; a Pico's input buffer holds 512
_LONGEST_TAG = const(16)
_CHECKSUM = const(9)  # bytes at the end of a line: a space and eight hexadecimal digits


def frame(side: str, tag: str, number: int, verb: str, text: bytes = b"") -> bytes:
    """A whole line. `side` is @ from the handheld and # from the host.

    A board that is at its Python prompt takes the host's line for a comment, so no harm is done.
    """
    line = ("%sS%d %s %d %s " % (side, PROTOCOL, tag, number, verb)).encode() + text
    return b"\n" + line + (" %08x\n" % crc32(line)).encode()


def unframe(side: str, line: bytes) -> "tuple[int, str, int, str, bytes] | None":
    """A line's version, tag, number, verb and text. None if it is not a sound line from `side`."""
    line, checksum = line[:-_CHECKSUM], line[-_CHECKSUM:]
    if line[:2] != (side + "S").encode() or checksum != (" %08x" % crc32(line)).encode():
        return None
    try:
        parts = line[2:].split(b" ", 4)
        version, tag, number, verb = [part.decode() for part in parts[:4]]
        if len(tag) > _LONGEST_TAG or tag.strip("0123456789abcdef"):
            return None
        return int(version), tag, int(number), verb, parts[4]
    except (ValueError, IndexError):
        return None


def escape(data: bytes) -> bytes:
    """% and whatever is not printable ASCII become %XX."""
    data = data.replace(b"%", b"%25")
    for byte in set(data):
        if not 31 < byte < 127:
            data = data.replace(bytes([byte]), b"%%%02X" % byte)
    return data


def unescape(data: bytes) -> str:
    parts = data.split(b"%")
    rest = [bytes([int(part[:2].decode(), 16)]) + part[2:] for part in parts[1:]]
    return (parts[0] + b"".join(rest)).decode()
