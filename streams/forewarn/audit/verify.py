"""Checks an export, one line at a time. It needs neither a server nor a database."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from forewarn.audit.leaves import Document, canonical, hash_of, loads
from forewarn.audit.merkle import Frontier
from forewarn.audit.notes import Checkpoint, PublicKey
from forewarn.errors import UnusableInput
from forewarn.files import read_lines

EXPORT_FORMAT = 1

_LONGEST_LINE = 2**28


class NotWhole(Exception):
    """The check has failed. The message says where and why."""


class Verifier:
    def __init__(self, pinned: PublicKey | None = None, since: Checkpoint | None = None) -> None:
        #: The entries at which a new key took over without the old one's signature.
        self.unendorsed: list[int] = []
        self.pinned = pinned
        self.since = since
        self._tree = Frontier()
        self._signed_until = 0

    def entries(self, path: Path) -> Iterator[Document]:
        """Each entry as it is read. Only reaching the end shows that they are whole."""
        lines = read_lines(path, _LONGEST_LINE)
        with reading("The first line is not an export's header"):
            header = parse(next(lines, (0, b""))[1])
            if header.keys() != {"format", "checkpoint", "first_key"}:
                raise KeyError
            if header["format"] != EXPORT_FORMAT:
                raise NotWhole(
                    f"The export has format {header['format']!r}, which this release cannot check"
                )
            self.checkpoint = Checkpoint.parse(header["checkpoint"])
            self.key = PublicKey.parse(header["first_key"])
        self._is_trusted = self.key == self.pinned
        self._compare_with_earlier()
        for number, line in lines:
            with reading(f"Entry {self._tree.size + 1} (line {number}) cannot be read"):
                entry = parse(line)
                self._take(entry, number)
            yield entry
        self._finish(header["checkpoint"])

    def _take(self, entry: Document, line: int) -> None:
        expected = self._tree.size + 1
        where = f"Entry {expected} (line {line})"
        if expected > self.checkpoint.size:
            raise NotWhole(f"{where} is not covered by the checkpoint")
        if entry["entry"] != expected:
            raise NotWhole(
                f"{where} is missing or out of place: entry {entry['entry']!r:.20} is there"
            )
        leaf = hash_of(entry)
        if leaf.hex() != entry["hash"]:
            raise NotWhole(f"{where} has been altered")
        self._tree.append(leaf)
        for event in entry["events"]:
            if event["type"] == "key":
                self._rotate(event, entry.get("checkpoint"))
        if "checkpoint" in entry:
            self._check_signed(entry["checkpoint"])
        self._compare_with_earlier()

    def _rotate(self, event: Document, note: str | None) -> None:
        if event["endorsed"]:
            if note is None:
                raise NotWhole(
                    f"Entry {self._tree.size} changes the key, and its checkpoint is missing"
                )
            self._check_signed(note)
        else:
            self.unendorsed.append(self._tree.size)
        self.key = PublicKey.parse(event["key"])
        self._is_trusted = self.key == self.pinned or (self._is_trusted and event["endorsed"])

    def _check_signed(self, note: str) -> None:
        size, first = self._tree.size, min(self._signed_until + 1, self._tree.size)
        which = f"Entry {size} is" if first == size else f"Entries {first} to {size} are"
        if Checkpoint.parse(note) != Checkpoint(self.checkpoint.origin, size, self._tree.root()):
            raise NotWhole(f"{which} not what was signed")
        if not self.key.has_signed(note):
            raise NotWhole(f"{which} not signed by the log's key")
        self._signed_until = size

    def _compare_with_earlier(self) -> None:
        since = self.since
        if since and since.origin != self.checkpoint.origin:
            raise NotWhole(f"The earlier checkpoint is of another log, {since.origin!r}")
        if since and since.size == self._tree.size and since.root != self._tree.root():
            raise NotWhole(
                f"History has been rewritten: entries 1 to {since.size} "
                "are not those of the earlier checkpoint"
            )

    def _finish(self, note: str) -> None:
        size = self._tree.size
        promised = max(self.checkpoint.size, self.since.size if self.since else 0)
        if size < promised:
            raise NotWhole(f"Entry {size + 1} is missing: {promised} entries were signed")
        self._check_signed(note)
        if self.pinned and not self._is_trusted:
            raise NotWhole(
                "The log is not signed by the pinned key, nor by one that it vouched for"
            )


def parse(line: bytes) -> Document:
    document = loads(line.decode())
    if not isinstance(document, dict):
        raise ValueError("not an object")
    # A field given twice could say one thing to a reader and another to this check.
    if canonical(document) != line:
        json.loads(line, object_pairs_hook=_no_repeats)
    return document


@contextmanager
def reading(problem: str) -> Iterator[None]:
    """Whatever shape the input has, the answer is that it is not whole."""
    try:
        yield
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise NotWhole(problem) from None


def read_key(text: str) -> PublicKey:
    try:
        return PublicKey.parse(text.strip())
    except ValueError:
        raise UnusableInput(
            "--key: is neither a key as `forewarn audit key` prints it, nor a file with one"
        ) from None


def _no_repeats(pairs: list[tuple[str, Any]]) -> None:
    if len(pairs) != len(dict(pairs)):
        raise ValueError("a field is given twice")
