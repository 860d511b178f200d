std_msgs/Header header
# Of the plan that the aircraft is taken to be flying.
string request_id

# In the order flown, over all replans. A missed target that is flown again appears again.
Pass[] passes
# Indices of the waypoints not met so far: what ~/replan would plan.
uint32[] remaining
