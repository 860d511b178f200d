# A target. A field of type T[<=1] is optional: leave it empty, or give one value.

# As in Position.
float64 latitude
float64 longitude
float64 x
float64 y
float64 altitude
string altitude_frame

string name
# Passing within this many metres is enough.
float64[<=1] radius
# The course to pass it with, in degrees clockwise from north.
float64[<=1] course
# Metres to fly straight before it.
float64[<=1] run_in

# Makes it a line, flown straight between the waypoint and this end.
Position[<=1] line_end
# The line must be flown towards line_end.
bool one_way

# A loiter to fly here.
Command[<=1] hold
# Run on reaching the target, or the start of a line.
Command[] actions
# Run at the end of a line, whichever way it is flown.
Command[] end_actions
# Commands whose effect (speed, camera, region of interest) must be in force on the way to the target.
Command[] state
