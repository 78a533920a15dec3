"""From SM-MPI outage records to OMS records, by AEMO's Outage Data Conversion Procedure.

A bare paragraph number cites its draft 0.1.
"""
