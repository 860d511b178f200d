"""Reads and writes flight logs with pymavlink and pyulog: peers.py ACTION FILE... prints its result as JSON."""

import json
import struct
import sys
from types import SimpleNamespace


def records(path, *kinds):
    from pymavlink import DFReader

    log = DFReader.DFReader_binary(path)
    while record := log.recv_match(type=set(kinds)):
        yield record


def read_bin(path):
    """The positions, the parameters, and each waypoint that the autopilot says that it has reached."""
    found = {'track': [], 'parameters': {}, 'reached': []}
    places = {}
    for r in records(path, 'POS', 'PARM', 'CMD', 'MSG'):
        kind = r.get_type()
        if kind == 'POS':
            found['track'].append({'seconds': r.TimeUS / 1e6, 'lat': r.Lat, 'lon': r.Lng, 'altitude': r.RelHomeAlt})
        elif kind == 'PARM':
            found['parameters'][r.Name] = r.Value
        elif kind == 'CMD':
            places[r.CNum] = {'lat': r.Lat, 'lon': r.Lng}
        elif r.Message.startswith(('Reached waypoint', 'Passed waypoint')):
            item = int(r.Message.split('#')[1].split()[0])
            found['reached'].append({'item': item, 'seconds': r.TimeUS / 1e6, **places[item]})
    return found


def write_tlog(path, out, transfer):
    """The flight of a .bin as a ground station hears it, with the mission sent by `upload` or `download`, or `none`."""
    from pymavlink.dialects.v20 import common

    plane, station = common.MAVLink(None, 1, 1), common.MAVLink(None, 255, 190)
    items, current, mode, packets = {}, 0, 0, []

    def send(sender, message):
        packets.append(message.pack(sender))

    def mission(sender, target):
        send(sender, sender.mission_count_encode(target, 0, len(items)))
        for seq, r in items.items():
            place = (round(r.Lat * 1e7), round(r.Lng * 1e7), r.Alt)
            fields = (seq, r.Frame, r.CId, 0, 1, r.Prm1, r.Prm2, r.Prm3, r.Prm4, *place)
            send(sender, sender.mission_item_int_encode(target, 0, *fields))
        # A fence is sent in the same messages.
        send(sender, sender.mission_count_encode(target, 0, 1, 1))
        send(sender, sender.mission_item_int_encode(target, 0, 0, 0, 5003, 0, 1, 900, 0, 0, 0, 1, 1, 0, 1))

    send(plane, plane.heartbeat_encode(1, 3, 0, 0, 3))
    for i, r in enumerate(records(path, 'POS', 'PARM', 'CMD', 'MODE')):
        kind = r.get_type()
        if kind == 'PARM':
            send(plane, plane.param_value_encode(r.Name.encode(), r.Value, 9, 0, 0))
        elif kind == 'MODE':
            mode = r.Mode
        elif kind == 'CMD' and r.CNum in items:
            current = r.CNum if r.CId < 100 else current
        elif kind == 'CMD':
            items[r.CNum] = r
            if len(items) == r.CTot and transfer == 'upload':
                mission(station, 1)
                send(plane, plane.mission_ack_encode(255, 190, 0))
        else:
            place = (round(r.Lat * 1e7), round(r.Lng * 1e7), round(r.Alt * 1e3), round(r.RelHomeAlt * 1e3))
            send(plane, plane.global_position_int_encode(r.TimeUS // 1000, *place, 0, 0, 0, 0))
            if i % 5 == 0:
                send(plane, plane.mission_current_encode(current))
                send(plane, plane.heartbeat_encode(1, 3, 129, mode, 4))
    if transfer == 'download':
        mission(plane, 255)
    with open(out, 'wb') as log:
        log.writelines(struct.pack('>Q', 1_790_000_000_000_000) + packet for packet in packets)


ULOG_FORMATS = {
    'vehicle_global_position': 'uint64_t timestamp;double lat;double lon;float alt;uint8_t[4] _padding0',
    'home_position': 'uint64_t timestamp;float alt',
    'vehicle_status': 'uint64_t timestamp;uint8_t arming_state;uint8_t nav_state;uint8_t vehicle_type',
    'position_setpoint': (
        'uint64_t timestamp;double lat;double lon;float alt;float cruising_speed;bool valid;uint8_t type;'
        'uint8_t[6] _padding0'
    ),
    'position_setpoint_triplet': 'uint64_t timestamp;position_setpoint previous;position_setpoint current',
}


def write_ulog(path, out):
    """Writes the parameters and the rows of topics in a JSON file. A field that a row lacks is 0."""
    from pyulog import ULog

    with open(path) as file:
        given = json.load(file)
    log = ULog(None)
    log._file_version = 1
    log.initial_parameters.update(given['parameters'])
    log._default_parameters = {0: dict.fromkeys(given['parameters'], 1.0)}
    for name, fields in ULOG_FORMATS.items():
        log.message_formats[name] = ULog.MessageFormat(f'{name}:{fields};'.encode(), None)
    for i, (name, rows) in enumerate(given['topics'].items()):
        added = ULog._MessageAddLogged(struct.pack('<BH', 0, i) + name.encode(), None, log.message_formats)
        data = {f.field_name: [row.get(f.field_name, 0) for row in rows] for f in added.field_data}
        log.data_list.append(SimpleNamespace(name=name, msg_id=i, multi_id=0, field_data=added.field_data, data=data))
    log.write_ulog(out)


if __name__ == '__main__':
    action = {'read-bin': read_bin, 'write-tlog': write_tlog, 'write-ulog': write_ulog}[sys.argv[1]]
    print('\nresult', json.dumps(action(*sys.argv[2:])), flush=True)
