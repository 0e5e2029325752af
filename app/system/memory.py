"""Giving memory that is no longer used back to the system. The GNU C library alone keeps up to 65 MB of it."""

import ctypes
import sys

_M_ARENA_MAX = -8


def share_one_heap() -> None:
    """Before threads start. Each would keep a heap of its own, as large as its largest task has ever needed."""
    _call_glibc("mallopt", _M_ARENA_MAX, 1)


def release_free_memory() -> None:
    _call_glibc("malloc_trim", ctypes.c_size_t(0))


def _call_glibc(name: str, *arguments: object) -> None:
    if sys.platform == "linux" and (function := getattr(ctypes.CDLL(None), name, None)):
        function(*arguments)
