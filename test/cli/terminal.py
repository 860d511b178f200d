"""Runs a command on a pseudo-terminal, with stdin as its keyboard and stdout as its screen."""

import os
import pty
import sys

sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))
