# The plane of ArduPilot's simulator (model `plane`), with stock parameters, as measured near sea level.
# Copy it for your own aircraft, without turn_efficiency and roll_lag until `review` has measured them, and
# give it to the command with --config or to the node as its parameter file.
/**:
  ros__parameters:
    autopilot: ardupilot
    # True airspeed in cruise, m/s. AIRSPEED_CRUISE, or TRIM_ARSPD_CM / 100, at sea level; 5% more for each 1,000 m.
    airspeed: 22.0
    # Degrees. ROLL_LIMIT_DEG, or LIM_ROLL_CD / 100.
    bank_angle: 65.0
    # NAVL1_PERIOD, in seconds, and NAVL1_DAMPING. A shorter period follows a tighter radius.
    nav_period: 15.0
    nav_damping: 0.75
    # WP_RADIUS, in metres. Fitted waypoints carry a radius of their own, so this is for all others.
    waypoint_radius: 50.0
    # Turn acceleration over g·tan(roll): under 1, as this plane slips in a turn. `review` estimates it from a flight.
    turn_efficiency: 0.69
    # Time constant of the response to a roll demand, in seconds. `review` estimates it too.
    roll_lag: 0.1
    # Items that the autopilot stores, with home: 655 in the simulator, 308 on F405 boards, 1312 on a Cube Orange.
    # Once it is set, a mission that cannot fit is an error even where no mission file is asked for.
    # max_items: 655
