"""The seeded simulation on a virtual clock: `make simulate`."""
