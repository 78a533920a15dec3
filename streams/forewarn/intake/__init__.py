"""The one way in. Every command is decided here, whichever door it came through."""
