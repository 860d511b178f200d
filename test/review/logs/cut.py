"""Cuts an ArduPlane log down to the records that are read, with five positions a second: cut.py WHOLE.bin CUT.bin"""

import sys

from pymavlink import DFReader

KEPT = {'FMT', 'PARM', 'MSG', 'CMD', 'MODE', 'ARM', 'MAVC', 'POS', 'QTUN'}

log = DFReader.DFReader_binary(sys.argv[1])
last = {'POS': 0, 'QTUN': 0}
with open(sys.argv[2], 'wb') as cut:
    while record := log.recv_match(type=KEPT):
        kind = record.get_type()
        if kind in last:
            if record.TimeUS < last[kind] + 190_000:
                continue
            last[kind] = record.TimeUS
        cut.write(record.get_msgbuf())
