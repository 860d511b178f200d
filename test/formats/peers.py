"""Prints as JSON what pymavlink reads in a .waypoints file or MAVSDK in a .plan, or writes a .tlog with pymavlink."""

import json
import math
import struct
import sys


def row(frame, command, *params):
    return [frame, command, *(None if math.isnan(param) else param for param in params)]


def read_waypoints(path):
    from pymavlink import mavwp

    loader = mavwp.MAVWPLoader()
    loader.load(path)
    return [
        row(w.frame, w.command, w.param1, w.param2, w.param3, w.param4, round(w.x * 1e7), round(w.y * 1e7), w.z)
        for w in loader.wpoints
    ]


def read_plan(path):
    from mavsdk import ComponentType, Configuration, Mavsdk
    from mavsdk.plugins.mission_raw import MissionRaw

    # The importer belongs to a system, so a second instance plays one on loopback.
    with (
        Mavsdk(Configuration.create_with_component_type(ComponentType.GROUND_STATION)) as station,
        Mavsdk(Configuration.create_with_component_type(ComponentType.AUTOPILOT)) as vehicle,
    ):
        station.add_any_connection(f'udpin://127.0.0.1:{sys.argv[2]}')
        vehicle.add_any_connection(f'udpout://127.0.0.1:{sys.argv[2]}')
        imported = MissionRaw(station.first_autopilot(60)).import_qgroundcontrol_mission(path)
    return {
        name: [row(i.frame, i.command, i.param1, i.param2, i.param3, i.param4, i.x, i.y, i.z) for i in items]
        for name, items in vars(imported).items()
    }


def write_log(path):
    from pymavlink.dialects.v20 import common

    with open(path, 'wb') as log:
        for i in range(20):
            vehicle, other = common.MAVLink(None, 1, 1), common.MAVLink(None, 2, 1)
            position = (1000 + 200 * i, 470000000 + 100 * i, -80000000, 530000, 100000, 0, 0, 0, 0)
            packets = [
                vehicle.heartbeat_encode(1, 3, 0, 0, 0).pack(vehicle),
                vehicle.global_position_int_encode(*position).pack(vehicle, force_mavlink1=i % 2 == 1),
            ]
            if i % 5 == 0:
                packets.append(other.global_position_int_encode(i, 1, 1, 0, 0, 0, 0, 0, 0).pack(other))
            for packet in packets:
                log.write(struct.pack('>Q', 1_790_000_000_000_000 + i) + packet)


if __name__ == '__main__':
    action = {'waypoints': read_waypoints, 'plan': read_plan, 'tlog': write_log}[sys.argv[1].rsplit('.', 1)[1]]
    print('\nresult', json.dumps(action(sys.argv[1])), flush=True)
