"""`forewarn foresee` beside a full linear program for each bus and outage, and beside pandapower.

The baseline is timed on every sixth outage, or with `--whole` on all.
"""

import json
import logging
import resource
import sys
import time
from importlib.metadata import version
from statistics import median

import numpy as np
from matpowercaseframes import CaseFrames
from pandapower.pypower.dcpf import dcpf
from pandapower.pypower.idx_brch import branch_cols
from pandapower.pypower.makeBdc import makeBdc
from scipy import sparse
from scipy.optimize import linprog

from benchmarks.measuring import run, show
from forewarn.network.matpower import open_network
from forewarn.network.solving.flows import Flows
from forewarn.network.solving.grid import Grid
from forewarn.network.solving.highs import Deadline
from tests.support import shared

RTS, LARGEST = "RTS_GMLC", "pglib_opf_case2000_goc"
NETWORKS = (RTS, "pglib_opf_case197_snem", "pglib_opf_case1803_snem", LARGEST)
LOSSES_CHECKED = 25


def case(name):
    return shared(f"data/networks/{name}.m")


def plain_ceilings(grid):
    """By the place of each bus. The rows are sparse, and built once for all the buses."""
    island = grid.main_island()
    buses, lines = np.flatnonzero(island.buses), island.grid
    ends = island.incidence[:, buses].toarray()
    by_angle = ends[:, 1:] / lines.reactance[:, None]
    transfers = by_angle @ np.linalg.solve(ends[:, 1:].T @ by_angle, ends[:, 1:].T)
    count, after = len(ends), []
    for lost in np.flatnonzero(~island.bridges):
        rows = np.eye(count)
        rows[:, lost] = transfers[:, lost] / (1 - transfers[lost, lost])
        after.append(sparse.csr_array(np.delete(rows, lost, axis=0)))
    ratings = np.concatenate(
        [np.delete(lines.emergency, i) for i in np.flatnonzero(~island.bridges)]
    )

    # The columns are generation, load, flows and angles.
    one, flows = sparse.eye_array(len(buses)), sparse.vstack(after)
    equal = sparse.block_array(
        [[one, -one, -ends.T, None], [None, None, sparse.eye_array(count), -by_angle]]
    )
    before, behind = (sparse.csr_array((len(ratings), n)) for n in (2 * len(buses), len(buses) - 1))
    upper = sparse.hstack([before, flows, behind])
    upper, ratings = sparse.vstack([upper, -upper]), np.tile(ratings, 2)
    bounds = [
        *((0, mw) for mw in grid.capacity[buses]),
        *zip((grid.capacity - grid.supply)[buses], grid.demand[buses], strict=True),
        *((-mw, mw) for mw in lines.rating),
        *[(None, None)] * (len(buses) - 1),
    ]
    found = dict.fromkeys(np.flatnonzero(grid.capacity), 0)
    for place in np.flatnonzero(grid.capacity[buses]):
        cost = -1.0 * (np.arange(len(bounds)) == place)
        best = linprog(cost, upper, ratings, equal, np.zeros(equal.shape[0]), bounds)
        found[buses[place]] = -best.fun
    return found


def baseline(results, step):
    """Wall and CPU seconds for all the outages, if it agrees with `results` on those tried."""
    network = open_network(case(RTS))
    grid, tried = Grid.of(network), range(0, len(results), step)
    began = np.array([time.perf_counter(), time.process_time()])
    intact = plain_ceilings(grid)
    for branch in tried:
        limits = {limit["bus"]: limit["limit_mw"] for limit in results[branch]["limits"]}
        for bus, mw in plain_ceilings(grid.only(grid.branches != branch)).items():
            if round(intact[bus] - mw, 2) > 5:
                assert abs(limits.pop(network.buses[bus].number) - mw) < 0.1
        assert not limits
    spent = np.array([time.perf_counter(), time.process_time()]) - began
    return spent * (len(results) + 1) / (len(tried) + 1)


def timed(*arguments):
    """The run, and its CPU seconds."""
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    done = run("foresee", *arguments, "--format", "jsonl")
    return done, sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def flow_error_mw(name):
    """The worst, intact and after some losses. The other side reads the file for itself too."""
    frames = CaseFrames(str(case(name)))
    bus = frames.bus.sort_values("BUS_I").to_numpy(float, copy=True)
    branch = np.zeros((len(frames.branch), branch_cols))
    branch[:, :13] = frames.branch.to_numpy(float)[:, :13]
    branch[:, :2] = np.searchsorted(bus[:, 0], branch[:, :2])
    branch[branch[:, 3] == 0, 3] = 1e-6
    bus[:, 0] = np.arange(len(bus))

    grid = Grid.of(open_network(case(name)))
    flows = Flows(grid.main_island(), Deadline(None))
    load = grid.demand - (grid.supply - grid.capacity)
    dispatch = grid.capacity * load.sum() / grid.capacity.sum() - load

    def theirs(lost=None):
        live = branch.copy()
        live[[] if lost is None else grid.branches[lost], 10] = 0
        by_bus, by_branch, *_ = makeBdc(bus, live)
        rest, none = np.arange(1, len(bus)), np.array([], int)
        angles = dcpf(by_bus, dispatch, np.zeros(len(bus)), np.array([0]), none, rest)
        return (by_branch @ angles)[grid.branches]

    ours = flows.of(dispatch)
    errors = [np.abs(ours - theirs()).max()]
    # The lowest reactances are the hardest on the arithmetic, and the heaviest flows move most.
    hardest = np.argsort(grid.reactance[flows.losses]), np.argsort(-np.abs(ours[flows.losses]))
    for loss in np.concatenate([order[:LOSSES_CHECKED] for order in hardest]):
        lost = flows.losses[loss]
        errors.append(np.abs(ours + flows.shifts[loss] * ours[lost] - theirs(lost)).max())
    return max(errors)


def main():
    logging.disable(logging.WARNING)
    print(", ".join(f"{name} {version(name)}" for name in ("scipy", "highspy", "pandapower")))
    runs = [timed(case(RTS), "--each") for _ in range(3)]
    wall, cpu = median(done.seconds for done, _ in runs), median(cpu for _, cpu in runs)
    results = [json.JSONDecoder().raw_decode(x)[0] for x in runs[0][0].output.split("\n")[:120]]
    plain_wall, plain_cpu = baseline(results, 1 if "--whole" in sys.argv else 6)
    show("RTS-GMLC, --each, with start-up", wall, "s")
    show("Its CPU time", cpu, "s")
    show("The baseline", plain_wall, "s", against=wall, at_least=30)
    show("Its CPU time", plain_cpu, "s", against=cpu, at_least=30)

    done, cpu = timed(case(LARGEST), "--out", "#1253")
    show("2,000 buses, the intact network and one outage", done.seconds, "s", at_most=15)
    show("Its CPU time", cpu, "s")
    show("Its peak", done.peak_mb, "MB", at_most=1000)
    for name in NETWORKS:
        show(f"Flows against pandapower's, {name}", flow_error_mw(name) * 1e6, "W", at_most=1000)


if __name__ == "__main__":
    main()
