"""Record ids as a query string or a form gives them."""

from collections.abc import Iterable

_MOST_DIGITS = 18  # A longer number overflows the database's integers.


def as_id(text: object) -> int:
    """0, which no record has, for anything that is not an id."""
    digits = str(text)
    return int(digits) if digits.isdecimal() and len(digits) <= _MOST_DIGITS else 0


def as_ids(texts: Iterable[str]) -> list[int]:
    return [number for number in map(as_id, texts) if number]
