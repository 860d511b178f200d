# The fields of MAVLink's MISSION_ITEM_INT.
uint16 seq
uint8 frame
uint16 command
uint8 current
uint8 autocontinue
float32 param1
float32 param2
float32 param3
float32 param4
# Latitude and longitude in units of 1e-7 degrees. In MAV_FRAME_MISSION, parameters 5 and 6.
int32 x
int32 y
float32 z
