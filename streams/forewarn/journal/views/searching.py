"""`filters.has_words`, in SQL."""

from collections.abc import Iterable

from sqlalchemy import ColumnElement, and_, func, true

from forewarn.rules.vocabulary.filters import SEPARATORS


def holding(words: Iterable[str], column: ColumnElement[str]) -> ColumnElement[bool]:
    bare = column
    for separator in SEPARATORS:
        bare = func.replace(bare, separator, "")
    # A word of nothing but separators is looked for as it is.
    found = ((bare if w.strip(SEPARATORS) else column).contains(w, autoescape=True) for w in words)
    return and_(true(), *found)
