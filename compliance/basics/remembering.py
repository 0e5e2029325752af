"""Remembering what pure functions have given."""

from collections.abc import Callable, Hashable
from functools import lru_cache, wraps
from typing import Any, NamedTuple, ParamSpec, TypeVar

import numpy as np

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


class _Content(NamedTuple):
    shape: tuple[int, ...]
    data: bytes


def _packed(argument: Any) -> Hashable:
    if isinstance(argument, np.ndarray):
        return _Content(argument.shape, argument.astype(np.float64, copy=False).tobytes())
    key: Hashable = argument
    return key


def _unpacked(key: Hashable) -> Any:
    return np.frombuffer(key.data).reshape(key.shape) if isinstance(key, _Content) else key


def remembered(most: int) -> Callable[[Callable[_Arguments, _Result]], Callable[_Arguments, _Result]]:
    """`lru_cache`, with positional arrays of floats compared by content. Results are shared: never change one."""

    def decorate(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
        call: Callable[..., _Result] = function
        cached: Callable[..., _Result] = lru_cache(most)(lambda *keys, **named: call(*map(_unpacked, keys), **named))

        @wraps(function)
        def recall(*arguments: _Arguments.args, **named: _Arguments.kwargs) -> _Result:
            return cached(*map(_packed, arguments), **named)

        return recall

    return decorate


def remembered_by_identity(most: int) -> Callable[[Callable[_Arguments, _Result]], Callable[_Arguments, _Result]]:
    """For frozen positional arguments that are slow to hash, as a whole plan is. Results are shared here too."""

    def decorate(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
        # The arguments are kept, so that nothing else can come to have their identities.
        kept: dict[tuple[int, ...], tuple[object, _Result]] = {}

        @wraps(function)
        def recall(*arguments: _Arguments.args, **named: _Arguments.kwargs) -> _Result:
            assert not named
            key = tuple(map(id, arguments))
            if (found := kept.get(key)) is None:
                if len(kept) >= most:
                    kept.clear()
                found = kept[key] = arguments, function(*arguments, **named)
            return found[1]

        return recall

    return decorate
