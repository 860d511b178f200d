import { CMD } from '../../mavlink/commands.js';
import { askedRadius } from '../../mavlink/parameters.js';
import { npfg } from '../guidance/npfg.js';
import { nearestTo, type AutopilotModel, type Spot } from './autopilot.js';
import { px4Objections } from './px4-objections.js';

/** The MAV_TYPEs of VTOL aircraft. */
const [FIRST_VTOL, LAST_VTOL] = [19, 25];

export const px4: AutopilotModel = {
  guidance: npfg,
  stock: {
    airspeed: 15,
    bankAngle: 50,
    navPeriod: 10,
    navDamping: 0.7,
    waypointRadius: 10,
    loiterRadius: 80,
    rtlRadius: 0,
    rtlAltitude: 100,
    climbRate: 3,
    sinkRate: 2,
    maxItems: 500,
    ending: 'land',
  },
  storesHome: false,

  guess: () => ({ turnEfficiency: 0.9, rollLag: 0.2 }),
  response: () => ({ turnInClimb: 0, speedInClimb: 0, speedInTurn: 0 }),
  hasAirspeedSensor: ({ FW_USE_AIRSPD, FW_ARSP_MODE }) => FW_USE_AIRSPD !== 0 && FW_ARSP_MODE !== 1,

  // A fixed wing ignores an item's own acceptance radius.
  acceptance: (vehicle) => ({ lead: 0, early: vehicle.waypointRadius }),

  // NaN is for a parameter whose default is no safe guess.
  parameters: {
    MAV_TYPE: NaN,
    NPFG_WIND_REG: NaN,
    FW_USE_AIRSPD: NaN,
    FW_ARSP_MODE: NaN,
    RTL_TYPE: 1,
    MIS_TKO_LAND_REQ: NaN,
    MIS_DIST_1WP: NaN,
    VT_B_DEC_MSS: 2,
    GF_MAX_HOR_DIST: 0,
    GF_MAX_VER_DIST: 0,
  },

  airframeOf: ({ MAV_TYPE }) =>
    MAV_TYPE >= FIRST_VTOL && MAV_TYPE <= LAST_VTOL ? 'vtol' : MAV_TYPE > 0 ? 'plane' : undefined,

  // It has no switch for its fence, and refuses a mission that leaves it whatever GF_ACTION says.
  fenceOf: ({ GF_MAX_HOR_DIST, GF_MAX_VER_DIST }) => ({
    ...(GF_MAX_VER_DIST > 0 && { ceiling: GF_MAX_VER_DIST }),
    ...(GF_MAX_HOR_DIST > 0 && { radius: GF_MAX_HOR_DIST }),
    keepsZones: true,
  }),

  isVertical: ({ command }, { airframe }) =>
    airframe === 'vtol' || command === CMD.vtolTakeoff || command === CMD.vtolLand,

  hoversAfter: ({ command }) => command === CMD.takeoff,

  passBy: () => 0,

  deceleration: ({ parameters }) => parameters.VT_B_DEC_MSS,

  steersTakeoff: true,
  // It aims its glide at the point, and flares from there.
  floatSeconds: 4,

  // Only a leg between waypoints has a ramp, which ends a loiter radius short. LOITER_TO_ALT waits for its circle.
  heightShare({ command, length, direct }, along, { loiterRadius, waypointRadius }) {
    if (command === CMD.land) return along / length;
    if (command === CMD.loiterToAltitude) return 0;
    if (command !== CMD.waypoint || direct) return 1;
    const ramp = length - Math.max(Math.abs(loiterRadius), waypointRadius);
    return ramp > 0 ? along / ramp : 1;
  },

  heightLag: 0,

  // NAV_FW_ALT_RAD.
  heightTolerance: 10,

  loiterRadius: (command, vehicle) => askedRadius(command) || Math.abs(vehicle.loiterRadius),

  // By RTL_TYPE it takes the nearest of the rally points and: home (0), the mission's landing (1), or both (3).
  // A rally point's height is that of the ground there. It never descends on its way.
  returnFrom(place, { home, rallyPoints, landings }, vehicle) {
    const { RTL_TYPE } = vehicle.parameters;
    const rallies = rallyPoints.map((point, i) => ({ ...point, name: `rally point ${i + 1}` }));
    const runways =
      RTL_TYPE === 0 ? [] : landings.map((landing) => ({ ...landing.touchdown, height: 0, name: '', landing }));
    const takesHome = home && (RTL_TYPE === 0 || RTL_TYPE === 3 || rallies.length + runways.length === 0);
    const nearest = nearestTo<Spot & { name: string; landing?: (typeof landings)[number] }>(place, [
      ...rallies,
      ...runways,
      ...(takesHome ? [{ ...home, height: 0, name: 'home' }] : []),
    ]);
    if (!nearest) return undefined;
    const { landing, name } = nearest;
    const height = Math.max(place.height || 0, (nearest.height || 0) + vehicle.rtlAltitude);
    const manner = { radius: Math.abs(vehicle.rtlRadius || vehicle.loiterRadius), climbsFirst: true };
    if (landing) return { ...manner, to: { ...landing, height }, name: 'the landing', landing: landing.item };
    return { ...manner, to: { ...nearest, height }, name, then: vehicle.airframe === 'vtol' ? 'hover' : 'circle' };
  },

  objections: px4Objections,
};
