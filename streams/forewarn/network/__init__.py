"""Export ceilings from a network model, as proposals for a person to confirm.

`matpower.read_network` reads a model, `ceilings.Ceilings` solves its outages, and `equipment` and
`facilities` give both the market's names. Only `ceilings` and `solving` load SciPy and HiGHS.
"""
