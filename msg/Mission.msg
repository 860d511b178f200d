std_msgs/Header header
string request_id

# "ardupilot" or "px4".
string autopilot
# Exactly what ~/upload sends: for ArduPilot item 0 is home. Empty where the plan has no mission.
MissionItem[] items
# The item to head for, where the mission starts in the air.
uint16[<=1] start_item

# In the order of the plan's visits: the item that the aircraft heads for as it meets the target,
uint16[] visit_items
# and the miss in metres that the model of the autopilot predicts.
float64[] predicted_misses
float64 predicted_seconds
