"""Tells the code page of some file names by how ordinary they look in each.

General detectors need sentences, and a name has a few letters. The answer is the same on every machine.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

_SAMPLE = 200
_RARE, _ODD, _COMMON, _WORDLIKE, _FREQUENT = 0.0, 0.5, 1.0, 1.5, 2.0

_EVERYDAY_CODES = {
    "gbk": ((0xA1A1, 0xA3FE), (0xB0A1, 0xD7F9)),
    "cp932": ((0x8140, 0x8396), (0x889F, 0x9872)),
    "cp950": ((0xA140, 0xA3BF), (0xA440, 0xC67E)),
    "cp949": ((0xA1A1, 0xA3FE), (0xB0A1, 0xC8FE)),
}
"""Each East Asian code page keeps its punctuation and its everyday characters in these ranges."""
_EXTENDED = ("gbk", "cp949")
"""In these, a second byte under 0xA1 marks a rare character, whatever the first."""
_CANDIDATES = ("cp850", *_EVERYDAY_CODES, "cp866", "cp1252")
"""The earlier wins a tie. Code page 850 has all the accented letters of 437, at the same codes."""

_OF_FILINGS = frozenset(
    "报告测试射频暴露评估说明书文件资料认证申请附录天线功率产品型号照片图最终版本新建夹副电磁辐无蓝牙检验数据手册"
    "報測試頻評說書檔案資認證請錄線產號圖終夾電輻無藍檢驗數據冊"
    "価験曝波結果仕様取扱説証写真図面成績添付"
    "보고서시험성적전자파노출평가인증신청안테나사진설명최종본문료제품측정결과무선새폴더첨부용기"
)
_KANA = re.compile("[ぁ-んァ-ヶー]")
_ACCENTED = frozenset("àáâãäåæçèéêëíîïñóôöøùúûüßœ")
_SIGNS = frozenset("°²³µ±§ºªìòõ–—‘’“”®")
_WORD = re.compile(r"[^\W\d_]+|[^\0-\x7f]")


def likeliest(names: Sequence[bytes]) -> str:
    return max(_CANDIDATES, key=lambda encoding: _ordinariness(names[:_SAMPLE], encoding))


def _ordinariness(names: Sequence[bytes], encoding: str) -> float:
    """The mean over the characters outside ASCII."""
    try:
        text = b"/".join(names).decode(encoding)
    except UnicodeDecodeError:
        return -1.0
    if encoding in _EVERYDAY_CODES:
        scores = list(_east_asian(text, encoding))
    else:
        score = _russian if encoding == "cp866" else _western
        scores = [score(word, at) for word in _WORD.findall(text) for at in range(len(word)) if not word[at].isascii()]
    return sum(scores) / max(len(scores), 1)


def _east_asian(text: str, encoding: str) -> Iterator[float]:
    for run in re.finditer(r"[^\0-\x7f]+", text):
        before, after = text[run.start() - 1 : run.start()], text[run.end() : run.end() + 1]
        if len(run[0]) == 1 and (before.islower() or after.isalpha()):  # An accent and the next letter, read as one.
            yield _ODD
        else:
            yield from (_character(char, encoding) for char in run[0])


def _character(char: str, encoding: str) -> float:
    if char in _OF_FILINGS or (encoding == "cp932" and _KANA.match(char)):
        return _FREQUENT
    code = int.from_bytes(char.encode(encoding, "replace"))
    if encoding in _EXTENDED and code & 0xFF < 0xA1:
        return _RARE
    return _COMMON if any(first <= code <= last for first, last in _EVERYDAY_CODES[encoding]) else _RARE


def _western(word: str, at: int) -> float:
    letter = word[at]
    if letter.lower() not in _ACCENTED:
        return _COMMON if letter in _SIGNS else _RARE
    if letter.isupper() and at > 0 and not word.isupper():
        return _RARE
    mostly_plain = 2 * sum(map(str.isascii, word)) > len(word)
    return _WORDLIKE if mostly_plain or word in ("à", "été") else _ODD


def _russian(word: str, at: int) -> float:
    if not re.fullmatch("[А-яЁё]+", word):
        return _RARE
    return _WORDLIKE if len(word) > 2 and (word.islower() or word.istitle() or word.isupper()) else _ODD
