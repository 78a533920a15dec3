"""Compares the published limits with a network model, and proposes what is missing.

It only proposes. Accepting one is an ordinary command from a person, and no decision waits for it.
"""
