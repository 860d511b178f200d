# The plane of PX4's simulator (sihsim_airplane), with stock parameters. These are the defaults for PX4.
# Copy it for your own aircraft, and give it to the command with --config or to the node as its parameter file.
/**:
  ros__parameters:
    autopilot: px4
    # True airspeed in cruise, m/s. FW_AIRSPD_TRIM at sea level; 5% more for each 1,000 m.
    airspeed: 15.0
    # Degrees. FW_R_LIM.
    bank_angle: 50.0
    # NPFG_PERIOD, in seconds, and NPFG_DAMPING.
    nav_period: 10.0
    nav_damping: 0.7
    # How near to a waypoint PX4 goes on to the next, in metres: NAV_ACC_RAD.
    # PX4 1.15 uses 0.32 × airspeed × period × damping where that is more, which is 33 here.
    waypoint_radius: 10.0
    # Turn acceleration over g·tan(roll). `review` estimates it from a flight.
    turn_efficiency: 0.9
    # Time constant of the response to a roll demand, in seconds. `review` estimates it too.
    roll_lag: 0.2
    # FW_LND_ANG, in degrees. PX4 refuses a mission with a steeper approach.
    glide_slope: 5.0
    # Items that the autopilot stores: 500 on most boards.
    # Once it is set, a mission that cannot fit is an error even where no mission file is asked for.
    # max_items: 500
