"""PDFium's functions for the calls that are made for every word or stroke."""

from __future__ import annotations

import ctypes
from typing import Any

as_argument = ctypes.c_void_p.from_param
"""An address, in the form that an unchecked function takes fastest."""


def unchecked(function: Any, returns: Any = ctypes.c_int) -> Any:
    """The same C function, less ctypes' conversion of arguments and release of the lock, which cost the most."""
    return ctypes.PYFUNCTYPE(returns)(ctypes.cast(function, ctypes.c_void_p).value or 0)


def handle_of(pointer: Any) -> Any:
    return as_argument(ctypes.cast(pointer, ctypes.c_void_p).value)


def outputs(numbers: Any) -> list[Any]:
    """A reference to each of an array's 4-byte numbers, for a function to write to."""
    return [ctypes.byref(numbers, 4 * index) for index in range(len(numbers))]
