"""MAVSDK's mission server as a vehicle. Prints each mission that it takes as a line of JSON, until stdin closes."""

import json
import sys

from mavsdk import ComponentType, Configuration, Mavsdk
from mavsdk.plugins.mission_raw_server import MissionRawServer, MissionRawServerResult


def on_mission(result, plan, _):
    if result == MissionRawServerResult.SUCCESS:
        print('mission', json.dumps([vars(item) for item in plan.mission_items]), flush=True)


with Mavsdk(Configuration.create_with_component_type(ComponentType.AUTOPILOT)) as mavsdk:
    server = MissionRawServer(mavsdk.server_component())
    server.subscribe_incoming_mission(on_mission)
    mavsdk.add_any_connection(sys.argv[1])
    print('ready', flush=True)
    sys.stdin.read()
