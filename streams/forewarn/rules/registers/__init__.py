"""Standing data: facilities, the impact register and the load forecast."""
