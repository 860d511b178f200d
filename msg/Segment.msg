# An arc of the plan's turn radius, or a straight line. The kind is the sign of its curvature.
int8 RIGHT=-1
int8 STRAIGHT=0
int8 LEFT=1

int8 kind
float64 length
