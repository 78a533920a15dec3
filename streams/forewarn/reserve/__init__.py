"""What the journal's outages do to the reserve margin. It only reads, and decides nothing.

A "§" is one of the 2019 Assessment of System Reliability.
"""
