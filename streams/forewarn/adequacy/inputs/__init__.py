"""Reading a study, and the files and the outage book that it names."""
