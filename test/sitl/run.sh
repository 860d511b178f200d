#!/bin/sh
# Flies the SITL tests. Arguments go to vitest.
set -eu
if [ -z "${ARDUPLANE:-}${PX4:-}" ]; then
  echo 'Set ARDUPLANE, PX4 or both to the path of a SITL binary: see docs/sitl.md.' >&2
  exit 2
fi
set -- npx vitest run --config test/sitl/vitest.config.js "$@"

# The simulators listen on every interface, so they get a network of their own where the system allows it.
# A user namespace also keeps PX4 from taking real-time priority, which would starve the machine.
for flags in -rn -n; do
  if unshare "$flags" ip link set lo up 2>/dev/null; then
    exec unshare "$flags" sh -c 'ip link set lo up && exec "$@"' sh "$@"
  fi
done
echo "No network namespace can be made: the simulators' ports are open on this machine while they run." >&2
exec "$@"
