"""The power system of a Capacity Year, and the report's formulas for it. It reads no study."""
