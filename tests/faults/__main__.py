import argparse
import logging
import shutil
import sys
import tempfile
from pathlib import Path

from tests.faults.campaign import run_campaign

parser = argparse.ArgumentParser(prog="make faults ARGS=")
parser.add_argument("--seed", type=int, default=1)
parser.add_argument("--commands", type=int, default=6000)
parser.add_argument("--faults", type=int, default=20)
parser.add_argument("--without-deduplication", dest="deduplicate", action="store_false")

logging.disable()  # The campaign's own clients would report every fault that it causes.
folder = Path(tempfile.mkdtemp(prefix="forewarn-faults-"))
if run_campaign(folder, **vars(parser.parse_args())):
    sys.exit(f"The workers' logs are in {folder}")
shutil.rmtree(folder)
print("Every check passed.")
