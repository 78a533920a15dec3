"""The commands and the events, in a file for each capability. They decide nothing."""
