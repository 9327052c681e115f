"""Compiled source, remembered in memory and, once rewritten, beside the ordinary bytecode."""

import contextlib
import functools
import marshal
import os
import sys
import zlib
from importlib.util import MAGIC_NUMBER, cache_from_source, source_hash
from pathlib import Path
from types import CodeType


def code_for(path: Path, bits: int) -> CodeType:
    return _compiled(path.read_bytes(), str(path), bits)


@functools.cache
def _rewriter() -> bytes:
    return b"".join(
        Path(__file__).with_name(f).read_bytes() for f in ("rewrite.py", "arithmetic.py")
    )


@functools.cache
def _compiled(source: bytes, path: str, bits: int) -> CodeType:
    if bits == 64:
        return compile(source, path, "exec", dont_inherit=True)
    key = MAGIC_NUMBER + source_hash(source + os.fsencode(path) + _rewriter())
    cache = Path(cache_from_source(path, optimization=f"float{bits}"))
    with contextlib.suppress(OSError, zlib.error):
        stored = cache.read_bytes()
        if stored.startswith(key):
            code: CodeType = marshal.loads(zlib.decompress(stored[len(key) :]))
            return code

    from sumner_sim.narrow.rewrite import compile_narrow

    code = compile_narrow(source, path, bits)
    if not sys.dont_write_bytecode:
        draft = cache.with_suffix(f".{os.getpid()}")
        with contextlib.suppress(OSError):
            cache.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(key + zlib.compress(marshal.dumps(code), 1))  # for its checksum
            draft.replace(cache)
    return code
