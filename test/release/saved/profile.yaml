# The aircraft, as estimated from a flight.
/**:
  ros__parameters:
    autopilot: ardupilot
    airspeed: 22
    bank_angle: 65
    nav_period: 15
    nav_damping: 0.75
    waypoint_radius: 50
    turn_efficiency: 0.69
    roll_lag: 0.1
