# A MAVLink mission command that is carried into the mission.

# MAV_CMD.
uint16 command
# MAV_FRAME.
uint8 frame
# Positions are in degrees.
float64[7] params
