"""Forms as data: their fields, how what was typed is read, and which field an error is about."""
