# The planner's parameters, at their defaults. One that is commented out has no value until you give it one.
# Copy this file, and pass the copy to `ros2 launch` as config:=FILE or to the command as --config FILE.
# Lengths are in metres. It is written by scripts/config-file.mjs.

/**/planner:
  ros__parameters:
    # ---- Aircraft ----

    # Radius of every turn; by default the tightest that the aircraft's autopilot follows.
    # turn_radius:

    # Whose rules the mission follows; by default the vehicle's, or else ardupilot (ardupilot, px4).
    # autopilot:

    # The aircraft's parameter file (.param or .params), for what is not set here.
    # vehicle_params:

    # True airspeed in cruise; by default 22 on ArduPilot and 15 on PX4.
    # airspeed:

    # The autopilot's roll limit; by default 65 on ArduPilot and 50 on PX4.
    # bank_angle:

    # NAVL1_PERIOD or NPFG_PERIOD; by default 15 on ArduPilot and 10 on PX4.
    # nav_period:

    # NAVL1_DAMPING or NPFG_DAMPING; by default 0.75 on ArduPilot and 0.7 on PX4.
    # nav_damping:

    # WP_RADIUS or NAV_ACC_RAD; by default 50 on ArduPilot and 10 on PX4.
    # waypoint_radius:

    # Turn acceleration over g·tan(roll), as `review` estimates it.
    # turn_efficiency:

    # Time constant of the response to a roll demand, as `review` estimates it.
    # roll_lag:

    # Whether the autopilot holds its speed by an airspeed sensor; its parameters can deny that too.
    airspeed_sensor: true

    # How it takes off and lands; by default as its parameters or the input show, or else plane (plane, vtol).
    # airframe:

    # WP_LOITER_RAD or NAV_LOITER_RAD, negative to the left; by default 80.
    # loiter_radius:

    # RTL_RADIUS or RTL_LOITER_RAD; by default the loiter radius.
    # rtl_radius:

    # RTL_ALTITUDE or RTL_RETURN_ALT, or -1 to keep the height; by default 100.
    # rtl_altitude:

    # TECS_CLMB_MAX or FW_T_CLMB_R_SP; where known, it limits climbAngle.
    # climb_rate:

    # TECS_SINK_MAX or FW_T_SINK_R_SP; where known, it limits descentAngle.
    # sink_rate:

    # Wind speed in m/s, and the direction that it blows from.
    # wind:

    # How far the wind may be from `wind`, from any side; the mission is fitted and checked for all of that.
    wind_error: 3.0

    # ---- Tour ----

    # End at the last target, without returning to the beginning.
    open: false

    # Where the path begins: x,y or LAT,LON as the targets are, and a course.
    # start:

    # Fly the targets in the order given, and choose only the headings.
    keep_order: false

    # The target to fly first, counted from 0.
    # first_target:

    # The target to fly last, counted from 0.
    # last_target:

    # Passing within this of a point is enough, unless it has a radius of its own.
    visit_radius: 0.0

    # Length to fly straight before a point, unless it has a run-in of its own.
    run_in: 0.0

    # Length to fly straight before a line, unless it has a run-in of its own.
    lead_in: 0.0

    # ---- Search ----

    # How the order and headings are chosen (search, discretized, alternating, nearest-neighbor, angular).
    algorithm: search

    # For discretized: headings at each target.
    headings: 10

    # For discretized: the heading that the others are evenly spaced from (alternating, zero, random).
    base_headings: alternating

    # For discretized: add the heading of the nearest-neighbor tour at each target.
    nearest_neighbor_headings: false

    # For discretized: what solves the graph (search, lin-kernighan, approximation).
    graph_solver: search

    # For discretized: also write the graph, as GTSPLIB (.gtsp) or as a TSPLIB ATSP (.atsp).
    # graph_file:

    # Time to search for; by default a fixed effort for the number of targets, 30 s at most.
    # time_limit:

    # Moves for each thread to try, in place of the default effort.
    # iterations:

    # Seed of the random choices.
    seed: 1

    # Most threads to search on; by default one for each core.
    # threads:

    # ---- Fences and heights ----

    # Distance to keep from every fence.
    fence_margin: 20.0

    # Leave out and list the targets that the fence, ceiling or floor rules out.
    skip_unreachable: false

    # Steepest climb over the ground; 90 for no limit.
    climb_angle: 8.0

    # Steepest descent over the ground; 90 for no limit.
    descent_angle: 6.0

    # Length to fly level after a climb or descent, before the target; by default 6 s of flight in a mission.
    # level_off:

    # Greatest height above home.
    # ceiling:

    # Least height above home, but for the climb out and the approach; below 0, it vouches for the ground.
    # floor:

    # A fence to keep to, besides the input's own: .plan, GeoJSON, KML, shapefile, ED-269, OpenAir and more.
    # fence:

    # What the zones of the fence file are, where it does not say; by default inclusion (inclusion, exclusion).
    # fence_kind:

    # No-fly zones that you have leave to enter, by their names, like "CTR Bern,LS-R4".
    # allow_zones:

    # Keep to the input's own fence.
    input_fence: true

    # ---- Mission ----

    # Where the aircraft takes off, with its height above sea level; the origin of x,y input.
    # home:

    # Height above home of targets that have none.
    altitude: 100.0

    # Height above home at which an added takeoff ends; by default 40.
    # takeoff_altitude:

    # Course of an added takeoff and landing; by default into the wind.
    # runway_course:

    # How the mission ends; by default with the input's landing, or else rtl on an ArduPilot plane and land on others (rtl, land).
    # ending:

    # Steepest final approach (FW_LND_ANG on PX4); by default 5.
    # glide_slope:

    # Most mission items that the autopilot stores; by default 655 on ArduPilot and 500 on PX4.
    # max_items:

    # Shift waypoints until the autopilot's guidance meets the targets; without it they lie on the path.
    fit: true

    # ---- Check ----

    # Least height at which the aircraft may turn, other than on its approach.
    turn_height: 20.0

    # Let a mission out in spite of errors under these rules of the check.
    # accept:

    # ---- Input ----

    # Read the waypoints two by two, as the ends of lines.
    pairs: false

    # Which shapes of a GeoJSON, KML or GPX file are targets; by default only the points of a mixed map (points, lines, all).
    # shapes:

    # What a table's columns hold, in place of its header, like name,lon,lat,alt; - skips one.
    # columns:

    # Columns of a table, or keys of a list or a map, to leave out, like tree_height,datum.
    # ignore_columns:

    # The sheet of a workbook to read; by default the only one with positions.
    # sheet:

    # The grid of x and y where the file does not say: a UTM zone like 32N, EPSG:32632, PROJ text, or local.
    # crs:

    # What the input's altitudes are above, where it does not say (home, sea, terrain, ellipsoid).
    # altitude_frame:

    # The unit of the input's altitudes, where it does not say; by default m (m, ft).
    # altitude_unit:

    # Fly at the altitude setting, whatever the targets' heights.
    ignore_altitudes: false

    # The decimal mark of a table whose numbers, like 1,250, do not show it (point, comma).
    # decimal_mark:

    # The encoding of an input that is not Unicode; by default windows-1252.
    # encoding:

    # ---- Link ----

    # The vehicle: udpin://[HOST]:PORT, udpout://HOST:PORT, tcp://HOST:PORT or serial://DEVICE:BAUD.
    # to:

    # MAVLink system id of the vehicle, where the link carries several.
    # system_id:

    # Seconds without an answer after which the link counts as dead.
    link_timeout: 10.0

    # Replace the mission even though the vehicle is armed.
    allow_armed: false

    # Replace the vehicle's fence with the mission's as well.
    upload_fence: false

    # ---- The node alone ----

    # frame_id of the outputs, where the request has none.
    frame_id: map

    # Greatest distance between two poses of ~/trajectory.
    trajectory_step: 5.0

    # What z is measured from on ~/poses and ~/odometry (home, sea, terrain, ellipsoid).
    z_frame: home

    # Metres beyond a target's radius within which a pass counts as meeting it.
    pass_tolerance: 15.0

    # time_limit of ~/replan, in seconds.
    replan_time_limit: 0.35

    # Seconds ahead of the aircraft that ~/replan starts: the time to plan and to upload.
    replan_lead: 2.0
