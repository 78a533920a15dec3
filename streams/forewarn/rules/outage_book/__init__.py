"""The outage book: generators' own outages, and what all outages come to (§4.2, §4.4, §4.6)."""
