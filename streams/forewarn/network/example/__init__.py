"""An invented network of nine buses, with the demo's three facilities on it."""

from pathlib import Path

NETWORK = Path(__file__).with_name("network.m")
EQUIPMENT = Path(__file__).with_name("equipment.csv")
GENERATORS = Path(__file__).with_name("generators.csv")
