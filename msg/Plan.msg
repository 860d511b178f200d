# A flyable path: arcs and lines, flown one after another from the start.

# All outputs of one plan have the same stamp, which ties ~/trajectory and ~/markers to the request too.
std_msgs/Header header
string request_id

# Where x and y are 0, with geographic input.
Position[<=1] origin
# What z in ~/trajectory is measured from. Empty without heights, "mixed" where it changes along the path.
string altitude_frame

float64 turn_radius
bool closed
float64 length

float64 start_x
float64 start_y
# Radians anticlockwise from east.
float64 start_heading
Segment[] segments

# In the order flown.
Visit[] visits
# Indices of unreachable waypoints that were left out on request.
uint32[] skipped

string algorithm
# What is proven of the algorithm's result on this input, if anything.
string guarantee
string[] warnings
