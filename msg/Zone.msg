# Part of a fence. The aircraft stays inside every inclusion zone and outside every other.
bool inclusion

# A polygon has three or more corners. A circle has one, its centre, and a radius in metres.
Position[] corners
float64 radius
