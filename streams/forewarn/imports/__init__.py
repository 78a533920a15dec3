"""Files that people keep by hand, turned into commands."""
