"""The two ways to unserved energy: exact, and by Monte Carlo simulation."""
