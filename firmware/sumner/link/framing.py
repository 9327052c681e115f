"""The protocol's lines, for both ends: `#S1 tag number verb text checksum`, in printable ASCII."""

from binascii import crc32

PROTOCOL = 1
LONGEST = 400  # bytes in a line from the host; a Pico's input buffer holds 512


def frame(side: str, tag: str, number: int, verb: str, text: bytes = b"") -> bytes:
    """`side` is # from the host, which a Python prompt takes for a comment, and @ to it."""
    line = ("%sS%d %s %d %s " % (side, PROTOCOL, tag, number, verb)).encode() + text
    return b"\n" + line + (" %08x\n" % crc32(line)).encode()


def unframe(side: str, line: bytes) -> "tuple[int, str, int, str, bytes] | None":
    """Version, tag, number, verb and text; None for anything else."""
    if line[:2] != (side + "S").encode() or line[-9:] != (" %08x" % crc32(line[:-9])).encode():
        return None
    try:
        parts = line[2:-9].split(b" ", 4)
        version, tag, number, verb = [part.decode() for part in parts[:4]]
        if len(tag) > 16 or tag.strip("0123456789abcdef"):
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
