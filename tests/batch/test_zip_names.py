import io
import struct
import zipfile
import zlib
from pathlib import Path

import pytest

from auditor.batch.zip_names import member_names
from tests.batch.standin import run, write


def archive(*names: bytes, extra: bytes = b"") -> bytes:
    """`zipfile` flags every name outside ASCII as UTF-8, so each is put in afterwards, over a stand-in."""
    buffer = io.BytesIO()
    stand_ins = [chr(ord("Q") + number) * len(name) for number, name in enumerate(names)]
    with zipfile.ZipFile(buffer, "w") as written:
        for stand_in in stand_ins:
            member = zipfile.ZipInfo(stand_in)
            member.extra = extra
            written.writestr(member, "ok")
    data = buffer.getvalue()
    for stand_in, name in zip(stand_ins, names, strict=True):
        data = data.replace(stand_in.encode(), name)
    return data


def read(*names: bytes, extra: bytes = b"") -> list[str]:
    return member_names(zipfile.ZipFile(io.BytesIO(archive(*names, extra=extra))).infolist())


def unicode_path(plain: bytes, name: str) -> bytes:
    field = struct.pack("<BL", 1, zlib.crc32(plain)) + name.encode()
    return struct.pack("<HHB", 0x5455, 1, 0) + struct.pack("<HH", 0x7075, len(field)) + field


NAMES = {
    "utf-8": ["Mesures été 天线.pdf", "Отчёт.pdf", "Zkouška.pdf"],
    "gbk": ["天线规格书.pdf", "RF评估.pdf", "深圳华为/路由器.pdf", "附件1.pdf", "智能音箱 MPE.pdf"],
    "cp932": ["電波防護評価.pdf", "テスト.pdf", "試験成績書_表.pdf", "ばく露.pdf", "無線機の一覧.pdf"],
    "cp950": ["射頻曝露評估報告.pdf", "功率.pdf", "路由器規格.pdf"],
    "cp949": ["전자파 노출 보고서.pdf", "시험성적서.pdf", "안테나 사양.pdf"],
    "cp437": ["Prüfung.pdf", "Größe.pdf", "Résumé.pdf", "câble.pdf", "Übersicht.pdf", "año.pdf", "10 µW.pdf"],
    "cp850": ["Relatório de exposição.pdf", "Måling på højde.pdf", "ÉVALUATION.pdf", "mise à jour.pdf", "Área.pdf"],
    "cp866": ["Протокол испытаний.pdf", "отчет.pdf"],
    "cp1252": ["Prüfung.pdf", "Résumé.pdf", "Größe.pdf"],
}


@pytest.mark.parametrize(("encoding", "name"), [(encoding, name) for encoding in NAMES for name in NAMES[encoding]])
def test_a_name_without_the_flag_is_read_in_its_own_code_page(encoding: str, name: str) -> None:
    assert read(name.encode(encoding)) == [name]


def test_the_other_names_settle_one_that_is_valid_utf8_by_chance() -> None:
    names = ["图片.pdf", "测试报告.pdf", "plain.pdf"]
    assert read(*(name.encode("gbk") for name in names)) == names


def test_a_utf8_name_added_to_an_older_archive_keeps_its_own_encoding() -> None:
    assert read("测试报告.pdf".encode("gbk"), "Größe 天线.pdf".encode()) == ["测试报告.pdf", "Größe 天线.pdf"]


@pytest.mark.parametrize("plain", [b"??????.pdf", "Zkouška.pdf".encode("cp852")])
def test_the_unicode_path_field_gives_the_name(plain: bytes) -> None:
    assert read(plain, extra=unicode_path(plain, "Zkouška.pdf")) == ["Zkouška.pdf"]


def test_a_unicode_path_left_from_before_a_renaming_is_ignored() -> None:
    assert read(b"after.pdf", extra=unicode_path(b"before.pdf", "béfore.pdf")) == ["after.pdf"]


def test_half_of_a_character_is_not_taken_for_a_folder(tmp_path: Path) -> None:
    assert b"\\" in "表".encode("cp932")
    write(tmp_path, {"a.zip": archive("資料\\試験表.txt".encode("cp932"))})
    (report,) = run(tmp_path / "a.zip")
    assert (report.file, report.status) == (f"{tmp_path / 'a.zip'}/資料/試験表.txt", "clean")
