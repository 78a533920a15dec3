"""A worker that forgets what it has decided, to show that the campaign can fail."""

from collections import defaultdict

from forewarn.cli import main
from forewarn.intake import intake

intake._earlier_entries = lambda connection, scoped_ids: defaultdict(dict)
main()
