"""Bytes to text. A code page changes only names, so the likeliest is used and offered for correction."""

import codecs
import re

from frpweb.tables.errors import Answers, Choice, TableError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Each code page with the non-ASCII letters that its languages use most. Tables hold too few words for a
# statistical detector, which takes "Sótano" for Baltic or Chinese.
_CODE_PAGES = {
    "cp1252": ("Western European", "áéíóúñãõçàèâêôäöüßåø"),
    "cp1256": ("Persian and Arabic", "ابتدرسطعقلمنهويکكگپزش"),
    "cp1251": ("Cyrillic", "оеаинтсрвлкмдпужэ"),
    "cp1250": ("Central European", "áéíóúýčěřšžłąęśżőűăşţ"),
    "cp1254": ("Turkish", "çğıöşüâ"),
    "cp1253": ("Greek", "αοιετσνηυρπκμλςόάέί"),
    "gb18030": ("Chinese", "层柱楼组合荷载恒活风震地工况"),
    "cp932": ("Japanese", "階柱荷重組合"),
    "cp949": ("Korean", "층기둥하중조합"),
    "mac_roman": ("Macintosh", "áéíóúñãõçàèâêôäöüßåø"),
}
_LATIN_PAGES = ("cp1252", "cp1250", "cp1254", "mac_roman")
_FOREIGN_WORD = re.compile(rb"[A-Za-z]{0,20}[\x80-\xff][A-Za-z\x80-\xff]{0,40}")
_CONTROL_BYTE = re.compile(rb"[\x00-\x08]")
_NOT_A_TABLE = "This is neither a text table nor an Excel workbook. Save the table as CSV or xlsx."


def decode(data: bytes, answers: Answers) -> tuple[str, Choice | None]:
    """The text, and the choice of code page if one had to be made."""
    encoding = _unicode_encoding(data)
    if encoding:
        try:
            return data.decode(encoding), None
        except UnicodeDecodeError:
            raise TableError(f"The file starts as {encoding[:6].upper()} text, but is damaged or cut short.") from None
    start = data[:4096].rstrip(b"\x00")
    if data.startswith(b"%PDF") or len(_CONTROL_BYTE.findall(start)) > max(2, len(start) / 100):
        raise TableError(_NOT_A_TABLE)
    try:
        return data.decode("utf-8"), None
    except UnicodeDecodeError:
        choice = _code_page(data, answers.get("encoding", ""))
        return data.decode(choice.selected, "replace"), choice


def _unicode_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > max(4 * min(even, odd), len(data[:2000]) / 5):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _code_page(data: bytes, answer: str) -> Choice:
    first = re.search(rb"[\x80-\xff]", data)
    start = max(0, first.start() - 20) if first else 0
    words = list(dict.fromkeys(_FOREIGN_WORD.findall(data, start, start + 200_000)))[:200]
    likeliest = max(_CODE_PAGES, key=lambda page: sum(_likelihood(word, page) for word in words))
    sample = b" ".join(words[:3])
    options = tuple((page, f"{name}: {sample.decode(page, 'replace')}") for page, (name, _) in _CODE_PAGES.items())
    text = "The file does not say how its letters are encoded. Check that the names read correctly."
    return Choice("encoding", text, options, answer if answer in _CODE_PAGES else likeliest)


def _likelihood(word: bytes, page: str) -> float:
    letters = word.decode(page, "replace")
    foreign = [letter for letter in letters if not letter.isascii()]
    common = sum(letter.lower() in _CODE_PAGES[page][1] or letter in "²³·°–’×\xa0" for letter in foreign)
    wholly_foreign = len(foreign) == len(letters) and len(word) > 1
    # Latin words mix their accents with plain letters; the words of other scripts do not.
    fits_script = (page in _LATIN_PAGES) != wholly_foreign
    odd_case = not (letters[1:] == letters[1:].lower() or letters.isupper())
    return common / max(len(foreign), 1) + fits_script - 0.5 * odd_case - 2 * letters.count("\ufffd")
