"""Consequential Outage claims (§4.1.4, §4.7)."""
