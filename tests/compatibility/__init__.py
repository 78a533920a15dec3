"""The two promises: programs written against a release keep working, and its data opens whole."""

from pathlib import Path

#: A folder for each release, as `python -m tests.compatibility` wrote it. Never change one.
RELEASES = Path(__file__).with_name("releases")
