"""Small MATPOWER cases, and their ceilings from the method as it is written, with no short cut."""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from forewarn.network.matpower import read_network


class Line(NamedTuple):
    one: int
    other: int
    x: float = 0.1
    rate_a: float = 0
    rate_b: float = 0
    tap: float = 0
    status: int = 1


class Case(NamedTuple):
    #: By bus number.
    loads: dict
    #: Each a bus and its PMAX.
    generators: list
    lines: list
    isolated: tuple = ()

    def text(self):
        buses = (
            f"{bus} {4 if bus in self.isolated else 1} {mw} 0 0 0 1 1 0 132 1 1.1 0.9"
            for bus, mw in self.loads.items()
        )
        generators = (f"{bus} 0 0 0 0 1 100 0 {mw} 20" for bus, mw in self.generators)
        lines = ("{} {} 0 {} 0 {} {} 0 {} 0 {} -360 360".format(*line) for line in self.lines)
        tables = {"bus": buses, "gen": generators, "branch": lines}
        return "function mpc = small\n" + "".join(
            f"mpc.{name} = [\n" + "".join(f"{row};\n" for row in rows) + "];\n"
            for name, rows in tables.items()
        )

    def network(self):
        return read_network(self.text(), "small.m")

    def live(self, out=()):
        """By row."""
        return {
            row: line
            for row, line in enumerate(self.lines, 1)
            if line.status and row not in out and not {line.one, line.other} & set(self.isolated)
        }

    def main_island(self, out=()):
        islands = {bus: {bus} for bus in self.loads}
        for line in self.live(out).values():
            joined = islands[line.one] | islands[line.other]
            islands |= dict.fromkeys(joined, joined)
        return max(islands.values(), key=lambda island: (len(island), -min(island)))

    def losses(self, out=()):
        """The rows that can be lost without splitting the main island."""
        island = self.main_island(out)
        return [
            row
            for row, line in self.live(out).items()
            if line.one in island and self.main_island([*out, row]) == island
        ]

    def ceilings(self, out=()):
        """Each state has angles of its own, so this holds even where reactances cancel."""
        buses = sorted(self.main_island(out))
        at = np.equal.outer
        balances, flows, ratings = [], [], []
        for lost in [None, *self.losses(out)]:
            lines = [line for line in self.live([*out, lost]).values() if line.one in buses]
            ends = 1.0 * at([x.one for x in lines], buses) - at([x.other for x in lines], buses)
            by_angle = ends / np.array([(x.x or 1e-6) * (x.tap or 1) for x in lines])[:, None]
            rating = np.array([(lost and x.rate_b) or x.rate_a for x in lines])
            balances.append((ends.T @ by_angle)[:, 1:])
            flows.append(by_angle[rating > 0, 1:])
            ratings += list(rating[rating > 0])

        # The columns are the generators, the loads, and then the angles.
        units = [(bus, max(mw, 0)) for bus, mw in self.generators if bus in buses]
        injections = np.hstack([at(buses, [bus for bus, _ in units]), -np.eye(len(buses))])
        equal = sparse.hstack([np.tile(injections, (len(flows), 1)), -sparse.block_diag(balances)])
        upper = sparse.hstack(
            [np.zeros((len(ratings), len(injections.T))), sparse.block_diag(flows)]
        )
        bounds = [(0, mw) for _, mw in units] + [sorted((0, self.loads[bus])) for bus in buses]
        bounds += [(None, None)] * (equal.shape[1] - len(bounds))
        found = {bus: 0.0 for bus, mw in self.generators if mw > 0}
        for bus in found.keys() & buses:
            cost = np.zeros(len(bounds))
            cost[: len(units)] = [-(each == bus) for each, _ in units]
            zeros = np.zeros(equal.shape[0])
            best = linprog(cost, sparse.vstack([upper, -upper]), ratings * 2, equal, zeros, bounds)
            assert best.success, best.message
            found[bus] = -best.fun
        return found


def random_case(random, reactances):
    buses = random.sample(range(1, 40), random.randint(2, 10))
    lines = [
        Line(
            *(random.sample(buses, 2) if random.random() < 0.97 else buses[:1] * 2),
            x=random.choice(reactances),
            rate_a=random.choice([0, 20, 45, 60, 90, 150]),
            rate_b=random.choice([0, 0, 40, 110]),
            tap=random.choice([0, 0, 0, 1, 2]),
            status=int(random.random() < 0.93),
        )
        for _ in range(random.randint(len(buses) - 1, 2 * len(buses) + 1))
    ]
    return Case(
        {bus: random.choice([0, 0, 15, 80, 200, -30]) for bus in buses},
        [(random.choice(buses), random.choice([-10, 0, 40, 130, 400])) for _ in range(4)],
        lines,
        tuple(bus for bus in buses if random.random() < 0.06),
    )
