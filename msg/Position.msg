# WGS 84 degrees, or metres east and north. Fill in one pair: all positions of a request are of one kind.
float64 latitude
float64 longitude
float64 x
float64 y

float64 altitude
# What the altitude is measured from: "home", "sea", "terrain", or "ellipsoid" as in sensor_msgs/NavSatFix.
# Empty where there is no altitude.
string altitude_frame
