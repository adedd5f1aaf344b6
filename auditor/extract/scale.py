"""The factor that brings a page to the size for which every distance in this package is given: A4, in points."""

from __future__ import annotations

import math

from auditor.normalize.text import Box

_A4_WIDTH, _A4_HEIGHT = 595, 842
_USUAL_TYPE, _SMALLEST_TYPE, _LARGEST_TYPE = 10, 4.5, 20


def paper_scale(bounds: Box) -> float:
    """By the paper alone. A strip that was cropped from a page, or pasted together from several, is of usual size."""
    shorter, longer = sorted((bounds[2] - bounds[0], bounds[3] - bounds[1]))
    if shorter > 1.1 * _A4_WIDTH:
        return _A4_WIDTH / shorter
    return _A4_HEIGHT / longer if 0 < longer < 0.69 * _A4_HEIGHT else 1


def type_scale(size: float, paper: float) -> float:
    """By the size of most of the type, since a large sheet may be in small print, and a usual one a reduced copy."""
    if not 0 < size < math.inf:
        return paper
    scale = min((1, paper), key=lambda each: abs(math.log(size * each / _USUAL_TYPE)))
    return scale if _SMALLEST_TYPE <= size * scale <= _LARGEST_TYPE else _USUAL_TYPE / size
