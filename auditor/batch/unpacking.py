"""Takes the reports out of zip archives and PDFs, one at a time, into a temporary folder.

The copies are numbered: a name from inside an archive is shown to the user, and never used as a path.
"""

from __future__ import annotations

import contextlib
import os
import tempfile
import zipfile
from collections import Counter
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count

from auditor.batch import limits
from auditor.batch.passing import Passing
from auditor.batch.source import NO_REPORTS, Allowance, Source, is_wanted, name_order, suffix
from auditor.batch.task import Embedded
from auditor.errors import UnreadableError
from auditor.scratch import scratch_trouble

# How much to read at once. `zipfile` bounds what a read of deflated data grows to, but not a read of LZMA data,
# which therefore comes in sips. Even a sip of bzip2 data can grow to gigabytes, so that method is refused.
_CHUNK = {zipfile.ZIP_STORED: limits.MB, zipfile.ZIP_DEFLATED: limits.MB, zipfile.ZIP_LZMA: 4096}
_ENCRYPTED = 0x1


class Unpacker:
    def __init__(self, password: str | None, count_more: Callable[[int], None], passing: Passing) -> None:
        """`count_more` is told by how many entries an archive makes the run grow."""
        self._password = password.encode("utf-8", "replace") if password else None
        self._count_more = count_more
        self._passing = passing
        self._folder: tempfile.TemporaryDirectory[str] | None = None
        self._numbers = count()

    def close(self) -> None:
        if self._folder is not None:
            self._folder.cleanup()

    def flatten(self, sources: Iterable[Source]) -> Generator[Source, None, None]:
        """The sources, with each archive replaced by its reports, or by one refusal."""
        for source in sources:
            if source.error is not None or suffix(source.name) != ".zip":
                yield source
                continue
            try:
                yield from self.flatten(self._members(source))
            except UnreadableError as error:
                yield source.refused(source.name, error)
            source.discard()

    def embedded(self, pdf: Source, files: Sequence[Embedded]) -> Iterator[Source]:
        """The files that a worker found inside a PDF."""
        allowance = pdf.allowance or Allowance()
        for file, name in zip(files, _names(pdf, (file.name for file in files)), strict=True):
            try:
                if file.error is not None:
                    raise UnreadableError(file.error)
                if pdf.pdfs >= limits.NESTING:
                    raise UnreadableError(f"it is embedded more than {limits.NESTING} PDFs deep: save it as a file")
                allowance.spend(len(file.data), 1)
                source = replace(pdf, name=name, copy=self._save([file.data]), pdfs=pdf.pdfs + 1, allowance=allowance)
            except UnreadableError as error:
                source = pdf.refused(name, error)
            yield source

    def _members(self, outer: Source) -> Iterator[Source]:
        if outer.archives >= limits.NESTING:
            raise UnreadableError(f"archives are opened only {limits.NESTING} deep: unpack it first")
        with outer.open() as file:
            try:
                archive = zipfile.ZipFile(file)
            except Exception:  # `zipfile` meets damage with errors of many kinds.
                raise UnreadableError("it is not a zip archive, or it is damaged or cut short") from None
            members = self._wanted(outer, archive)
            if not members:
                raise UnreadableError(f"the archive {NO_REPORTS}")
            # A member never yields more than its declared size, so the declared sizes are enough to go by.
            allowance = outer.allowance or Allowance()
            allowance.spend(sum(member.file_size for member in members if not _is_too_large(member)), len(members))
            self._count_more(len(members) - 1)
            common = len(os.path.commonprefix([_folders(member.filename) for member in members]))
            for member, name in zip(members, _names(outer, (member.filename for member in members)), strict=True):
                try:
                    copy = self._save(self._chunks(archive, member))
                    source = replace(outer, name=name, copy=copy, archives=outer.archives + 1, allowance=allowance)
                except UnreadableError as error:
                    source = outer.refused(name, error)
                yield source if outer.archives or outer.pdfs else replace(source, shelf=_shelf(member.filename, common))

    def _wanted(self, outer: Source, archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
        from auditor.batch.zip_names import member_names

        members = archive.infolist()
        for member, name in zip(members, member_names(members), strict=True):
            member.filename = name
        members = sorted(members, key=lambda member: name_order(member.filename))
        for member in members:
            if not is_wanted(member.filename):
                self._passing.add(_name(outer, member.filename))
        return [member for member in members if is_wanted(member.filename)]

    def _chunks(self, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Iterator[bytes]:
        if _is_too_large(member):
            raise UnreadableError(limits.too_large(member.file_size))
        if member.compress_type not in _CHUNK:
            raise UnreadableError("its kind of compression or encryption is not supported: unpack the archive first")
        try:
            with archive.open(member, pwd=self._password) as stream:
                while chunk := stream.read(_CHUNK[member.compress_type]):
                    yield chunk
        except Exception:
            if not member.flag_bits & _ENCRYPTED:
                raise UnreadableError("the archive is damaged where this file is stored") from None
            remedy = "the password given does not open it" if self._password else "give it with --password"
            raise UnreadableError(f"the archive is protected by a password: {remedy}") from None

    def _save(self, chunks: Iterable[bytes]) -> str:
        path = ""
        try:
            if self._folder is None:
                self._folder = tempfile.TemporaryDirectory(prefix="mpe-audit-", ignore_cleanup_errors=True)
            path = os.path.join(self._folder.name, str(next(self._numbers)))
            with open(path, "wb") as file:
                file.writelines(chunks)
        except (OSError, UnreadableError) as error:
            with contextlib.suppress(OSError):
                os.remove(path)
            if isinstance(error, OSError):
                raise UnreadableError(f"it cannot be unpacked: {scratch_trouble(error)}") from None
            raise
        return path


def _is_too_large(member: zipfile.ZipInfo) -> bool:
    return member.file_size > limits.FILE_BYTES and suffix(member.filename) != ".zip"


def _folders(inner: str) -> list[str]:
    """An archive inside another counts as a folder."""
    parts = inner.replace("\\", "/").lstrip("/").split("/")
    return parts if suffix(inner) == ".zip" else parts[:-1]


def _shelf(inner: str, common: int) -> str:
    """`common` is how many folders every member is in."""
    folders = _folders(inner)
    return "/".join(folders[: common + 1]) if len(folders) > common else ""


def _name(outer: Source, inner: str) -> str:
    return outer.name + "/" + inner.replace("\\", "/").lstrip("/")


def _names(outer: Source, inner_names: Iterable[str]) -> Iterator[str]:
    """Names to report under. Unlike a folder, an archive can hold two files of one name."""
    times: Counter[str] = Counter()
    for inner in inner_names:
        name = _name(outer, inner)
        times[name] += 1
        stem, ending = os.path.splitext(name)
        yield name if times[name] == 1 else f"{stem} ({times[name]}){ending}"
