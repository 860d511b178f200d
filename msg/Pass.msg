# The aircraft has gone past a target.

# As in Visit.
uint32 index
# Metres: the closest approach to a point, or the widest stray from a line.
float64 miss
# The miss is within the target's radius plus the parameter pass_tolerance.
bool met
builtin_interfaces/Time stamp
