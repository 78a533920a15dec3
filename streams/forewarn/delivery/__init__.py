"""Getting advisories out. Each channel follows the journal by itself, at least once."""
