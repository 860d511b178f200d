"""Prints the tour that LKH finds for a TSPLIB file, which LKH's own parser reads. Usage: lkh.py FILE RUNS"""

import sys
from pathlib import Path

from elkai import _elkai

print(_elkai.solve_problem(f'RUNS = {sys.argv[2]}\nPROBLEM_FILE = :stdin:\n', Path(sys.argv[1]).read_text()))
