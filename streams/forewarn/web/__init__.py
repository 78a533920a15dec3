"""The HTTP API, the feed and the public pages."""
