"""Advisories and claims as people read them. Mail, feeds and pages all draw on this."""
