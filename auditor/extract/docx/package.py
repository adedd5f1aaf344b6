"""Opens a .docx within the limits on its size, and gives the XML of its parts."""

from __future__ import annotations

import io
import re
import zipfile
from dataclasses import dataclass

from docx.opc.part import Part, XmlPart
from docx.oxml.parser import parse_xml
from docx.package import Package
from lxml import etree

from auditor.errors import UnreadableError
from auditor.extract.docx.elements import Element, find

MB = 1024 * 1024
MAX_UNPACKED = 1024 * MB
MAX_XML = 100 * MB
MAX_PARTS = 20_000
DAMAGED = "the Word document is damaged or cut short: open it in Word and save it again"

_NEEDED = ("officeDocument", "styles", "numbering", "settings", "footnotes", "endnotes", "header", "footer")
_DOCTYPE = re.compile(rb"(?s)(?:[^<]++|<\?.*?\?>|<!--.*?-->)*+<!DOCTYPE")
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")
"""Strict Open XML has the same elements under other namespaces."""


@dataclass(frozen=True, slots=True)
class Parts:
    body: Element
    by_kind: dict[str, Element]
    """Such as "styles" and "footnotes"."""
    by_id: dict[str, Element]
    """As the body refers to its headers and footers."""


def _is_xml(member: zipfile.ZipInfo) -> bool:
    return member.filename.lower().endswith((".xml", ".rels"))


def _check(members: list[zipfile.ZipInfo]) -> None:
    """A member is never read beyond its declared size, so the declared sizes are enough to go by."""
    excess = ""
    if len(members) > MAX_PARTS:
        excess = f"has more than {MAX_PARTS:,} parts"
    elif sum(member.file_size for member in members if _is_xml(member)) > MAX_XML:
        excess = f"unpacks to more than {MAX_XML // MB:,} MB of text and markup"
    elif sum(member.file_size for member in members) > MAX_UNPACKED:
        excess = f"unpacks to more than {MAX_UNPACKED // MB:,} MB"
    if excess:
        raise UnreadableError(f"the Word document {excess}, which is the limit: save it as PDF")
    if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
        raise UnreadableError(DAMAGED)


def _xml(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    with archive.open(member) as stream:
        xml = stream.read(member.file_size)
    if _DOCTYPE.match(xml.replace(b"\0", b"")):  # without its zeros, UTF-16 is found too
        raise UnreadableError("the Word document declares XML entities, as Word never does: it is not read")
    xml = _STRICT.sub(rb"http://schemas.openxmlformats.org/\1/2006/", xml)
    return _needed_links(xml) if member.filename.lower().endswith(".rels") else xml


def _needed_links(xml: bytes) -> bytes:
    links = parse_xml(xml)
    links[:] = [link for link in links if (link.get("Type") or "").rpartition("/")[2] in _NEEDED]
    return etree.tostring(links)


def _slimmed(data: bytes) -> io.BytesIO:
    """The package with only its XML. python-docx would unpack every picture, and fail on a link to a missing one."""
    slim = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as archive, zipfile.ZipFile(slim, "w") as copy:
        _check(archive.infolist())
        for name, member in {each.filename: each for each in archive.infolist() if _is_xml(each)}.items():
            copy.writestr(name.replace("\\", "/"), _xml(archive, member))
    return slim


def _root(part: Part) -> Element:
    return part.element if isinstance(part, XmlPart) else parse_xml(part.blob)


def _parts(data: bytes) -> Parts:
    main = Package.open(_slimmed(data)).main_document_part
    body = find(_root(main), "w:body")
    if body is None:
        raise UnreadableError("the file is an Office file, but no Word document: save it as PDF or .docx")
    links = [link for link in main.rels.values() if not link.is_external]
    roots = {part: _root(part) for part in {link.target_part for link in links}}
    by_kind = {link.reltype.rpartition("/")[2]: roots[link.target_part] for link in links}
    return Parts(body, by_kind, {link.rId: roots[link.target_part] for link in links})


def parts_of(data: bytes) -> Parts:
    try:
        return _parts(data)
    except (UnreadableError, MemoryError):
        raise
    except Exception:  # zipfile, lxml and python-docx meet damage with errors of many kinds.
        raise UnreadableError(DAMAGED) from None
