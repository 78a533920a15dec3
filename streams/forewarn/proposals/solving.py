"""The process that solves: a model on its first line of input, and then a set of rows on each."""

import json
import os
import sys

from forewarn.network.ceilings import Ceilings
from forewarn.network.facilities import FacilityMap
from forewarn.network.foresight import SolveFailed
from forewarn.network.matpower import read_network
from forewarn.proposals.model import Model


def main() -> None:
    if hasattr(os, "nice"):
        os.nice(10)
    model, seconds = Model.from_json(sys.stdin.readline()), float(sys.argv[1])
    network = read_network(model.case, model.name)
    facilities, failure = FacilityMap(model.name, network, model.generators), ""
    try:
        ceilings = Ceilings(network, seconds=seconds)
    except SolveFailed as error:
        failure = f"The intact network has no answer: {error}"
    for line in sys.stdin:
        try:
            if failure:
                raise SolveFailed(failure)
            found = facilities.proposals(ceilings.without(json.loads(line), seconds=seconds))
            answer: object = [
                [sorted(each.facilities), each.limit_mw, "; ".join(x.cause for x in each.because)]
                for each in found
            ]
        except SolveFailed as error:
            answer = str(error)
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    main()
