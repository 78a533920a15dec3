"""The channels that a reader pulls: Atom, RSS, iCalendar and server-sent events."""
