# A request for a plan. A field of type T[<=1] is optional: leave it empty, or give one value.

# The outputs take over frame_id.
std_msgs/Header header
# The outputs repeat it as request_id. The node makes one up if it is empty.
string id

Waypoint[] waypoints

# Where the path begins, and where an open path ends. Each needs a course.
Waypoint[<=1] start
Waypoint[<=1] end

# Geographic, with its altitude above "sea" or "ellipsoid" if it has one.
Position[<=1] home
# Sequences to use in place of the planner's own.
Command[] takeoff
Command[] landing

Zone[] fence
Position[<=1] breach_return
Position[] rally_points

# What the sender left out or doubted. The plan repeats them.
string[] warnings
