"""Ends a worker, from inside, when it takes too much memory or its parent has gone."""

from __future__ import annotations

import contextlib
import os
import sys
import threading
import time

OUT_OF_MEMORY = 86
"""The worker's exit status."""


def start_guard(max_bytes: int) -> None:
    if sys.platform == "linux":
        import resource

        # The watcher cannot run during one huge allocation, so the kernel refuses those. The slack is for
        # memory that libraries reserve and never touch, such as the stacks of their threads.
        with contextlib.suppress(ValueError, OSError):
            ceiling = 2 * max_bytes + 2**30
            resource.setrlimit(resource.RLIMIT_DATA, (ceiling, ceiling))
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    threading.Thread(target=_watch, args=(max_bytes, os.getppid()), daemon=True).start()


def _watch(max_bytes: int, parent: int) -> None:
    while True:
        time.sleep(0.1)
        if os.getppid() != parent:
            os._exit(1)
        with contextlib.suppress(OSError):
            if memory_in_use() > max_bytes:
                os._exit(OUT_OF_MEMORY)


if sys.platform == "win32":
    import ctypes

    def memory_in_use() -> int:
        # PROCESS_MEMORY_COUNTERS is two 32-bit fields and eight sizes, of which the second is the working set.
        buffer = ctypes.create_string_buffer(8 + 8 * ctypes.sizeof(ctypes.c_size_t))
        this_process = ctypes.c_void_p(-1)
        if not ctypes.windll.kernel32.K32GetProcessMemoryInfo(this_process, buffer, len(buffer)):
            raise ctypes.WinError()
        return int((ctypes.c_size_t * 8).from_buffer(buffer, 8)[1])

elif sys.platform == "linux":

    def memory_in_use() -> int:
        with open("/proc/self/statm", "rb") as file:
            return int(file.read().split()[1]) * os.sysconf("SC_PAGE_SIZE")

else:
    import resource

    def memory_in_use() -> int:
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
