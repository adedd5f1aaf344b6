"""One input: the name it is reported under, and where its bytes are."""

from __future__ import annotations

import contextlib
import errno
import os
import stat
from dataclasses import dataclass, field
from typing import BinaryIO

from auditor.batch import limits
from auditor.errors import UnreadableError

SUFFIXES = (".pdf", ".docx", ".txt", ".md", ".zip")
NO_REPORTS = "holds no .pdf, .docx, .txt, .md or .zip file"

_CAUSES = {
    errno.ENOENT: "there is no such file or folder",
    errno.EACCES: "permission to read it is denied, or another program has it locked",
    errno.ELOOP: "it is a link that leads back to itself",
}


@dataclass(slots=True)
class Allowance:
    """What has been taken out of one file on disk so far. Everything nested in that file shares it."""

    size: int = 0
    files: int = 0

    def spend(self, size: int, files: int) -> None:
        if self.size + size > limits.UNPACKED_BYTES:
            raise UnreadableError(f"it unpacks to more than {limits.UNPACKED_BYTES // limits.MB:,} MB: unpack it first")
        if self.files + files > limits.UNPACKED_FILES:
            raise UnreadableError(f"it holds more than {limits.UNPACKED_FILES:,} files: unpack it first")
        self.size += size
        self.files += files


@dataclass(frozen=True, slots=True)
class Source:
    name: str
    """The path as given; for a file inside another, the outer name, a slash and the inner name."""
    copy: str | None = None
    """The temporary file that holds it, if it was inside another."""
    error: str | None = None
    """Why it cannot be read, where that is known without trying."""
    archives: int = 0
    """How many zip archives it is inside."""
    pdfs: int = 0
    """How many PDFs it is inside."""
    allowance: Allowance | None = None
    home: str = ""
    """The folder or archive whose documents form its filing."""
    shelf: str = ""
    """The folder of that archive that it is in, below any that holds them all."""
    beside: tuple[Source, ...] = field(default=(), repr=False)
    """The documents of its filing."""

    def refused(self, name: str, error: UnreadableError) -> Source:
        """This file, or one inside it, that cannot be had."""
        return Source(name, error=str(error), home=self.home, shelf=self.shelf)

    def open(self) -> BinaryIO:
        if self.error is not None:
            raise UnreadableError(self.error)
        path = self.copy or self.name
        try:
            if not stat.S_ISREG(os.stat(path).st_mode):  # Opening a pipe would wait for ever.
                raise UnreadableError("it is not an ordinary file")
            return open(path, "rb")
        except OSError as error:
            raise UnreadableError(cause(error)) from None
        except ValueError:
            raise UnreadableError("that is not a valid file name") from None

    def read(self, other: str = "") -> bytes:
        """Its bytes, or those of the `other` document of its filing."""
        if other:
            return next(source for source in self.beside if source.name == other).read()
        with self.open() as file:
            try:
                size = os.fstat(file.fileno()).st_size
                if size > limits.FILE_BYTES:
                    raise UnreadableError(limits.too_large(size))
                return file.read()
            except OSError as error:
                raise UnreadableError(cause(error)) from None

    def discard(self) -> None:
        """Deletes the temporary copy, if there is one."""
        if self.copy is not None:
            with contextlib.suppress(OSError):
                os.remove(self.copy)


def cause(error: OSError) -> str:
    return _CAUSES.get(error.errno or 0) or f"it cannot be read: {error.strerror or error}"


def suffix(name: str) -> str:
    _, dot, ending = base_name(name).rpartition(".")
    return dot + ending.lower() if dot else ""


def base_name(name: str) -> str:
    return name.replace("\\", "/").rpartition("/")[2]


def is_wanted(name: str) -> bool:
    """Whether a file met in a folder or an archive is an input. macOS leaves `._report.pdf` beside each file."""
    return suffix(name) in SUFFIXES and not base_name(name).startswith("._") and not is_lock(name)


def is_lock(name: str) -> bool:
    """Word keeps `~$report.docx` beside a document while it is open."""
    return base_name(name).startswith("~$")


def name_order(name: str) -> tuple[str, str]:
    """A sort key that is the same on every system."""
    return name.casefold(), name
