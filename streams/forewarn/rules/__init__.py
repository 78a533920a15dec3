"""The market rules, as pure functions: no I/O, no clock and no framework.

`decide` turns a command into events, and `MarketState.evolve` folds them in. A bare "§" cites
the Rule Change Panel's call for further submissions on RC_2014_03 (January 2020).
"""
