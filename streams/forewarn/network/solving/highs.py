"""HiGHS, with a deadline."""

import math
from time import monotonic

import highspy
import numpy as np
from scipy import sparse

from forewarn.network.foresight import OutOfTime, SolveFailed
from forewarn.network.solving.grid import Floats


class Deadline:
    def __init__(self, seconds: float | None) -> None:
        self._seconds = math.inf if seconds is None else seconds
        self._end = monotonic() + self._seconds

    def check(self) -> float:
        """The seconds that are left, if any are."""
        if (left := self._end - monotonic()) <= 0:
            raise self.missed()
        return left

    def missed(self) -> OutOfTime:
        return OutOfTime(f"The solve took over its limit of {self._seconds:g} s")


class Program:
    """A linear program that maximises one column. Each solve starts from the last one's basis."""

    def __init__(self, lower: Floats, upper: Floats, goal: int, most: float) -> None:
        self._highs = highs = highspy.Highs()  # type: ignore[no-untyped-call]
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("presolve", "off")
        highs.addVars(len(lower), lower, upper)
        highs.changeColBounds(goal, 0, most)
        highs.changeColCost(goal, -1)

    def add(self, rows: sparse.csr_array, within: Floats) -> None:
        """Holds each row within a distance of 0."""
        status = self._highs.addRows(
            len(within), -within, within, rows.nnz, rows.indptr, rows.indices, rows.data
        )
        if status == highspy.HighsStatus.kError:
            raise SolveFailed("HiGHS refused the network's numbers. Check its extreme reactances")

    def solve(self, deadline: Deadline) -> Floats:
        highs = self._highs
        # HiGHS counts its limit over all the runs of a program.
        highs.setOptionValue("time_limit", highs.getRunTime() + deadline.check())
        highs.run()
        status = highs.getModelStatus()
        if status == highspy.HighsModelStatus.kTimeLimit:
            raise deadline.missed()
        if status != highspy.HighsModelStatus.kOptimal:
            raise SolveFailed(f"HiGHS found no optimum: {highs.modelStatusToString(status)}")
        return np.array(highs.getSolution().col_value)

    def prices(self) -> tuple[Floats, Floats]:
        """What the goal would gain from one more unit of each row, and of each column."""
        solution = self._highs.getSolution()
        return np.abs(solution.row_dual), np.abs(solution.col_dual)
