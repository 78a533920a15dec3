"""The long-term reliability assessment.

A "§", an appendix or a table is one of the 2019 Assessment of System Reliability that Robinson
Bowmaker Paul made for AEMO. "MR" is the Market Rules.
"""
