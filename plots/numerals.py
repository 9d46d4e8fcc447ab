"""Numbers as spreadsheets in any country write them: 1234.5, 1.234,5, 1 234,5 or 1,2345E+03."""

import re
from collections.abc import Iterable

NUMERAL = re.compile(r"[+-]?([\d.,]*\d[.,]?)(?:[eE][+-]?\d+)?", re.ASCII)
GROUPED = re.compile(r"[1-9]\d{0,2}([.,])(?:\d{2,3}\1)*\d{3}")
GROUPING_SPACE = re.compile(r"(?<=\d)[ '’\u00a0\u2009\u202f](?=\d{3}(?!\d))")


def other_mark(mark: str) -> str:
    return "," if mark == "." else "."


def bare(text: str) -> str:
    return GROUPING_SPACE.sub("", text)


def is_numeral(text: str) -> bool:
    return NUMERAL.fullmatch(bare(text)) is not None


def decimal_marks(texts: Iterable[str]) -> set[str]:
    """The marks that these numerals prove to be decimal. 1,234 proves nothing."""
    proven = set()
    for text in texts:
        match = NUMERAL.fullmatch(bare(text))
        marks = re.findall("[.,]", match[1]) if match else []
        if not match or not marks:
            continue
        if "e" in text.lower() or not GROUPED.fullmatch(match[1]):
            proven.add(marks[-1])
        elif len(marks) > 1:
            proven.add(other_mark(marks[-1]))
    return proven


def to_number(text: str, decimal_mark: str) -> float | None:
    """None unless the text is a well-formed numeral with that decimal mark."""
    match = NUMERAL.fullmatch(bare(text))
    if not match:
        return None
    whole, _, fraction = match[1].partition(decimal_mark)
    if re.search("[.,]", fraction) or (re.search("[.,]", whole) and not GROUPED.fullmatch(whole)):
        return None
    return float(match[0].replace(other_mark(decimal_mark), "").replace(",", "."))
