"""The most that a bus can send into its island.

Sending nothing anywhere is always feasible, and every constraint is linear. So a dispatch that
overloads a line by some factor is feasible once it is divided by that factor.
"""
