import { FRAME_NAMES, missingFact } from '../../earth/altitude.js';
import { badInput } from '../../errors.js';
import { CMD } from '../../mavlink/commands.js';
import { ALTITUDE_FRAMES } from '../../mavlink/frames.js';
import { paramsOf } from '../../mavlink/items.js';
import type { Mission, MissionItem } from '../../model/mission.js';
import type { Height, LatLon, PlanRequest, Position } from '../../model/request.js';
import type { Georeference } from './georeference.js';

/** MAV_AUTOPILOT. */
const FIRMWARE = { ardupilot: 3, px4: 12 };
/** MAV_TYPE. */
const VEHICLE = { fixedWing: 1, vtol: 22 };
/** QGroundControl's own numbers. */
const ALTITUDE_MODES = { mixed: 0, home: 1, sea: 2, terrain: 4, ellipsoid: undefined };
/** Above home, where neither a point nor the first target has a height that can be. */
const USUAL_ALTITUDE = 100;

function simpleItem(item: MissionItem, index: number): object {
  const { command, frame, autocontinue, z } = item;
  const above = ALTITUDE_FRAMES[frame];
  return {
    type: 'SimpleItem',
    doJumpId: index + 1,
    command,
    frame,
    params: paramsOf(item),
    autoContinue: autocontinue !== 0,
    ...(above && { Altitude: z, AltitudeMode: ALTITUDE_MODES[above], AMSLAltAboveTerrain: null }),
  };
}

/** QGroundControl's .plan, with the request's fence and rally points. */
export function formatQgcPlan(mission: Mission, { fence, rallyPoints = [] }: PlanRequest, earth: Georeference): string {
  const pair = (position: Position): number[] => {
    const { lat, lon } = earth.locate(position);
    return [lat, lon];
  };
  const items = mission.items.slice(mission.autopilot === 'ardupilot' ? 1 : 0);
  const first = mission.items[mission.visitItems[0]];
  const cruise = { altitude: first.z, altitudeFrame: ALTITUDE_FRAMES[first.frame] };
  // The format has rally and return points above home only. One with no height gets the first target's.
  const aboveHome = (what: string, place: LatLon & Height): number[] => {
    const altitude =
      place.altitude === undefined
        ? (earth.altitudeIn('home', { ...place, ...cruise }) ?? USUAL_ALTITUDE)
        : earth.altitudeIn('home', place);
    if (altitude !== undefined) return [...pair(place), altitude];
    const { altitudeFrame = 'home' } = place;
    const reason = missingFact(altitudeFrame, 'home', { homeAltitude: earth.home?.altitude });
    throw badInput(`A .plan has ${what} above home. One is ${FRAME_NAMES[altitudeFrame]}, and ${reason}.`);
  };
  const zones = fence?.zones ?? [];
  const vtol =
    mission.vehicle?.airframe === 'vtol' ||
    items.some(({ command }) => command === CMD.vtolTakeoff || command === CMD.vtolLand);
  const plan = {
    fileType: 'Plan',
    version: 1,
    groundStation: 'dubins-planner',
    mission: {
      version: 2,
      firmwareType: FIRMWARE[mission.autopilot],
      vehicleType: vtol ? VEHICLE.vtol : VEHICLE.fixedWing,
      cruiseSpeed: mission.vehicle && +(mission.vehicle.airspeed / (mission.vehicle.airspeedRatio ?? 1)).toFixed(1),
      globalPlanAltitudeMode: ALTITUDE_MODES.mixed,
      // The format needs a home, so the middle of the field stands in for a missing one.
      plannedHomePosition: earth.home
        ? [...pair(earth.home), earth.home.altitude ?? 0]
        : [...pair(earth.plane.origin), 0],
      items: items.map(simpleItem),
    },
    geoFence: {
      version: 2,
      polygons: zones.flatMap(({ inclusion, ...zone }) =>
        'polygon' in zone ? { version: 1, inclusion, polygon: zone.polygon.map(pair) } : [],
      ),
      circles: zones.flatMap(({ inclusion, ...zone }) =>
        'center' in zone ? { version: 1, inclusion, circle: { center: pair(zone.center), radius: zone.radius } } : [],
      ),
      breachReturn: fence?.breachReturn && aboveHome("the fence's return point", fence.breachReturn),
    },
    rallyPoints: { version: 2, points: rallyPoints.map((point) => aboveHome('rally points', point)) },
  };
  return `${JSON.stringify(plan, null, 2)}\n`;
}
