"""Network outages, their notices and the lock (§4.1.1 to §4.1.3), and general advisories."""
