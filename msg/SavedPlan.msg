std_msgs/Header header
string request_id

# What `dubins-planner plan --json` prints, for `dubins-planner review` and for export in any format.
string json
