"""Which encoding a file is in, and whether a guess at it gives text that anybody would write."""

import codecs
import re

from forewarn.errors import UnusableInput
from forewarn.files import Source, marked_encoding
from forewarn.tables.options import flag
from forewarn.tables.row import Row

GUESS = "cp1252"

_CHUNK = 1 << 20
_UTF8 = "utf-8-sig"
_UTF8_CHARACTER = re.compile(rb"\xc3[\x80-\xbf]|\xe2[\x80-\x84][\x80-\xbf]")
_OTHERS = ("cp850", "cp1250", "cp1251", "mac-roman")
_SMALL, _CAPITAL = "à-öø-ÿšœž", "À-ÖØ-ÞŠŒŽŸ"
_LETTER = f"[A-Za-z{_SMALL}{_CAPITAL}ß]"
# What the letters of other code pages turn into.
_RARE = r"[\u0192\u2020\u2021\u02c6\u2030\u02dc\xa4\xa6\xa8\xac\xaf\xb8\xa2\xa5]"
_OPENING = r"[\u201a\u201e\xa1\xbf\xa3]"
_OUTSIDE = r"[\u201c\u201d\u2039\u203a\u20ac\u2122\xa7\xa9\xab\xae\xb1\xb3\xb6\xb9\xbb-\xbe]"
_UNLIKELY = re.compile(
    rf"{_LETTER}(?:{_RARE}|{_OPENING})|{_RARE}{_LETTER}|{_LETTER}{_OUTSIDE}{_LETTER}"
    rf"|[{_SMALL}{_CAPITAL}]{{4}}|(?<![A-Za-z])[{_SMALL}{_CAPITAL}]{{3}}(?![A-Za-z])"
    rf"|[a-z][{_CAPITAL}]|[A-Z][{_CAPITAL}][a-z]|[{_SMALL}][A-Z]"
    r"|[ìòù][a-z]{2}|[šž]\w*[øèæêïð]|[øèæêïð]\w*[šž]"
)


def encoding_of(source: Source, given: str | None) -> tuple[str, str | None]:
    """And what to say of it."""
    content = source.content
    encoding = marked_encoding(content)
    is_marked = encoding != _UTF8 or content.startswith(codecs.BOM_UTF8)
    if given:
        # Nothing else is well-formed UTF-8 by chance, and a layout may outlast a publisher's habit.
        is_wide = not is_marked and b"\0" in content
        if not (content.isascii() or is_wide) and _first_bad_byte(content, encoding) is None:
            name = encoding.removesuffix("-sig")
            return encoding, None if given.startswith(
                name
            ) else f"is {name}, so it was read as that"
        if (bad := _first_bad_byte(content, given)) is None:
            return given, None
        raise _not_in(source, bad, f"is not {given.removesuffix('-sig')}. Check --encoding")
    if encoding == _UTF8 and b"\0" in content:
        odd, even = content[1:200:2].count(0), content[:200:2].count(0)
        if max(odd, even) < min(len(content), 200) // 3:
            raise UnusableInput(f"{source.name}: is neither text nor an XLSX workbook")
        encoding, is_marked = "utf-16-le" if odd > even else "utf-16-be", True
    if (bad := _first_bad_byte(content, encoding)) is None:
        return encoding, None
    # Windows-1252 reads almost any bytes, so it is not tried on what is partly UTF-8.
    may_be_windows = not is_marked and not _UTF8_CHARACTER.search(content)
    if may_be_windows and (bad := _first_bad_byte(content, GUESS)) is None:
        return GUESS, "is not UTF-8, so it was read as Windows-1252"
    raise _not_in(
        source,
        bad,
        "is damaged, or in an encoding other than UTF-8, UTF-16 or Windows-1252. Name its "
        "encoding, such as --encoding cp850, or save the file as UTF-8",
    )


class Proofreader:
    """Looks over what was read in a guessed encoding."""

    def __init__(self) -> None:
        #: Each unlikely word, and where it first is.
        self._words: dict[str, str] = {}
        self._is_in_a_name = False

    def look_at(self, row: Row) -> None:
        for column, cell in row.cells.items():
            if not cell.isascii() and _UNLIKELY.search(cell):
                self._is_in_a_name |= column != "description"
                for word in filter(_UNLIKELY.search, cell.split()):
                    if len(self._words) < 3:
                        self._words.setdefault(word[:40], row.where)

    @property
    def is_grave(self) -> bool:
        """Real lists have a stray character in their descriptions, pasted from elsewhere."""
        return self._is_in_a_name or len(self._words) > 1

    @property
    def finding(self) -> str | None:
        if not self._words:
            return None
        text, where = " ".join(self._words), next(iter(self._words.values()))
        readings = {name: text.encode(GUESS, "replace").decode(name, "replace") for name in _OTHERS}
        offers = [
            f"{flag('encoding', name)} gives {other!r}"
            for name, other in readings.items()
            if not _UNLIKELY.search(other) and "\N{REPLACEMENT CHARACTER}" not in other
        ]
        return (
            f"{where}: read as Windows-1252 it has {text!r}, which is unlikely. Name its encoding: "
            + "; ".join([*offers, f"{flag('encoding', GUESS)} keeps it"])
        )


def _not_in(source: Source, at: int, cause: str) -> UnusableInput:
    line = source.content.count(b"\n", 0, at) + 1
    return UnusableInput(f"{source.name}, line {line}: {cause}")


def _first_bad_byte(content: bytes, encoding: str) -> int | None:
    decoder = codecs.getincrementaldecoder(encoding)()
    for at in range(0, len(content), _CHUNK):
        try:
            decoder.decode(content[at : at + _CHUNK], at + _CHUNK >= len(content))
        except UnicodeError as error:
            return at + getattr(error, "start", 0)
    return None
