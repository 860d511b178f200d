"""Joins a pseudo-terminal to stdin and stdout. The terminal's name goes to stderr."""

import os
import select
import sys
import tty

master, slave = os.openpty()
tty.setraw(slave)
print(os.ttyname(slave), file=sys.stderr, flush=True)
routes = {0: master, master: 1}
while True:
    for source in select.select(list(routes), [], [])[0]:
        data = os.read(source, 4096)
        if not data:
            sys.exit()
        os.write(routes[source], data)
