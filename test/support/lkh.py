"""Prints the tour that LKH finds for a TSPLIB file. LKH's own parser reads the file."""

import sys
from pathlib import Path

from elkai import _elkai

print(_elkai.solve_problem('RUNS = 3\nPROBLEM_FILE = :stdin:\n', Path(sys.argv[1]).read_text()))
