# Where the path meets a target: the point, the nearest pass within its radius, or the end of a line flown first.

# Counts the request's waypoints from 0. Those added by ~/replan follow them.
uint32 index
# How far along the path the target is met, and left. The two differ for a line.
float64 distance
float64 end_distance

# Has x and y, and with geographic input latitude and longitude as well.
Position position
# Radians anticlockwise from east.
float64 heading
