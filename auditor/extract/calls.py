"""PDFium's functions for the calls that are made for every word or stroke."""

from __future__ import annotations

import ctypes
from typing import Any


def unchecked(function: Any, returns: Any = ctypes.c_int) -> Any:
    """The same C function, less ctypes' conversion of arguments and release of the lock, which cost the most."""
    return ctypes.PYFUNCTYPE(returns)(ctypes.cast(function, ctypes.c_void_p).value or 0)
