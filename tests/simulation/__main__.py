import argparse
import logging
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from tests.simulation.run import SAFEGUARDS, simulate

parser = argparse.ArgumentParser(prog="make simulate ARGS=")
parser.add_argument("--seed", type=int, default=1, help="the first")
parser.add_argument("--seeds", type=int, default=20)
parser.add_argument("--faults", type=int, default=51, help="for each seed")
parser.add_argument("--without", choices=SAFEGUARDS)

if __name__ == "__main__":
    given = parser.parse_args()
    seeds, counts, failed = range(given.seed, given.seed + given.seeds), Counter(), []
    run = partial(simulate, faults=given.faults, without=given.without)
    with ProcessPoolExecutor(initializer=logging.disable) as pool:
        for seed, verdict in zip(seeds, pool.map(run, seeds), strict=True):
            print(f"Seed {seed}: trace {verdict.trace[:16]}", flush=True)
            for problem in verdict.problems[:5]:
                print(f"  FAILED {problem}")
            counts.update(verdict.counts)
            failed += [seed] * bool(verdict.problems)
    for name, count in counts.items():
        print(f"{count:8,}  {name}")
    if failed:
        sys.exit(f"Failed: seeds {failed}. `--seed {failed[0]} --seeds 1` replays the first.")
    print("Every check passed.")
