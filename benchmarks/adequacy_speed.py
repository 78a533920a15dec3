"""Years of the IEEE RTS-79 simulated in a second, beside gen-adequacy and assetra."""

import statistics
import time
from collections import Counter
from functools import partial
from importlib.metadata import version

import gen_adequacy
import numpy as np
import xarray
from assetra.metrics import ExpectedUnservedEnergy, LossOfLoadHours
from assetra.simulation import ProbabilisticSimulation
from assetra.system import EnergySystemBuilder
from assetra.units import DemandUnit, StochasticUnit

from benchmarks.measuring import show
from forewarn.adequacy.estimate import read_system
from forewarn.adequacy.methods.exact import exact_risk
from forewarn.adequacy.methods.monte_carlo import Sampling, simulated_risk
from tests.support import shared

ROUNDS = 5
TIMES_AS_FAST = {"gen-adequacy": 5, "assetra": 50}


def with_forewarn(system, workers):
    def simulate(years, seed):
        risk = simulated_risk(system, Sampling(years, seed, workers))
        return risk.eue_mwh, risk.lolh_hours

    return simulate


def with_gen_adequacy(system):
    """Identical units are given as one generator, which is its faster way."""
    alike = Counter(
        (mw, unit.forced_outage_rate, unit.mean_repair_hours)
        for unit, mw in zip(system.units, system.capacity_mw[:, 0].tolist(), strict=True)
    )
    generators = [
        gen_adequacy.Generator(mw, 1 - rate, repair_hours / rate, count)
        for (mw, rate, repair_hours), count in alike.items()
    ]
    node = gen_adequacy.SingleNodeSystem(generators, system.load_mw)

    def simulate(years, seed):
        random, energy, hours = np.random.default_rng(seed), 0, 0
        for _ in range(years):
            short = system.load_mw - node.generation_trace(rng=random)
            short = short[short > 0]
            energy, hours = energy + short.sum(), hours + len(short)
        return energy / years, hours / years

    return simulate


def with_assetra(system):
    times = xarray.date_range("2019-01-01", periods=len(system.load_mw), freq="h").as_unit("ns")
    hourly = partial(xarray.DataArray, coords={"time": times})
    builder = EnergySystemBuilder()
    builder.add_unit(DemandUnit(0, hourly(system.load_mw)))
    for number, (unit, mw) in enumerate(zip(system.units, system.capacity_mw, strict=True), 1):
        rate = np.full_like(mw, unit.forced_outage_rate)
        builder.add_unit(StochasticUnit(number, mw[0], hourly(mw), hourly(rate)))
    built = builder.build()

    def simulate(years, seed):
        np.random.seed(seed)
        simulation = ProbabilisticSimulation(times[0], times[-1], years)
        simulation.assign_energy_system(built)
        simulation.run()
        return ExpectedUnservedEnergy(simulation).evaluate(), LossOfLoadHours(simulation).evaluate()

    return simulate


def main(folder):
    system = read_system(folder / "units.csv", folder / "load.csv")
    entrants = {
        "Forewarn, all cores": (with_forewarn(system, None), 40_000),
        "Forewarn, one core": (with_forewarn(system, 1), 40_000),
        "gen-adequacy": (with_gen_adequacy(system), 3000),
        "assetra": (with_assetra(system), 200),
    }
    speeds, answers = {name: [] for name in entrants}, {name: [] for name in entrants}
    for seed in range(ROUNDS):  # In turns, so that other work on the machine slows all alike.
        for name, (simulate, years) in entrants.items():
            began = time.perf_counter()
            answers[name].append(simulate(years, seed))
            speeds[name].append(years / (time.perf_counter() - began))

    exact = exact_risk(system)
    print(", ".join(f"{name} {version(name)}" for name in (*TIMES_AS_FAST, "numpy")))
    print(f"{'exact':20} {'':16} {exact.eue_mwh:7,.0f} MWh {exact.lolh_hours:6.2f} h")
    speed = {name: statistics.median(each) for name, each in speeds.items()}
    for name in entrants:
        eue, lolh = np.mean(answers[name], axis=0)
        print(f"{name:20} {speed[name]:8,.0f} years/s {eue:7,.0f} MWh {lolh:6.2f} h")
    for other, wanted in TIMES_AS_FAST.items():
        for name in ("Forewarn, all cores", "Forewarn, one core"):
            label = f"{name}, against {other}"
            show(label, speed[name], "years/s", against=speed[other], at_least=wanted)


if __name__ == "__main__":
    main(shared("data/rts79"))
