import { distance } from '../../geometry/pose.js';
import { CMD } from '../../mavlink/commands.js';
import { askedRadius, param } from '../../mavlink/parameters.js';
import type { Vehicle } from '../aircraft.js';
import { l1, lookAhead } from '../guidance/l1.js';
import { ardupilotObjections, isSpeedIgnored } from './ardupilot-objections.js';
import { nearestTo, type AutopilotModel } from './autopilot.js';

/** GLIDE_SLOPE_MIN: a smaller change of height is asked for at once. So is any climb from below `LOW`. */
const [LEAST_SLOPED, LOW] = [15, 20];
/** The bits of FENCE_TYPE and Q_OPTIONS. */
const FENCE = { ceiling: 1, circle: 2, zones: 4, floor: 8 };
const ON_THE_WING = { takeoff: 2, landing: 4, approach: 16 };

/** With no thermometer in the air, it takes its barometer's temperature, up to 35 °C. This is that over the standard 15 °C. */
const WARMTH = 308.15 / 288.15;

/** Circles widen with height, so that the bank stays the same: by the ratio of air densities, as it reckons them. */
const widened = (radius: number, aboveSea: number): number =>
  radius * WARMTH * (1 - 2.25577e-5 * Math.min(aboveSea, 20_000)) ** -5.2559;

/** A radius of 1 or less stands for WP_LOITER_RAD, and keeps only its sign. */
function radiusOrDefault(radius: number, { loiterRadius }: Vehicle): number {
  if (Math.abs(radius) >= 2) return Math.trunc(radius);
  return (Math.abs(loiterRadius) > 1 ? Math.abs(loiterRadius) : 60) * (radius < 0 || loiterRadius < 0 ? -1 : 1);
}

export const ardupilot: AutopilotModel = {
  guidance: l1,
  stock: {
    airspeed: 22,
    bankAngle: 65,
    navPeriod: 15,
    navDamping: 0.75,
    waypointRadius: 50,
    loiterRadius: 80,
    rtlRadius: 0,
    rtlAltitude: 100,
    climbRate: 5,
    sinkRate: 5,
    maxItems: 655,
    ending: 'rtl',
  },
  storesHome: true,

  // What a turn loses, it loses to sideslip, whose force matters less the higher the wing loading; and that goes as the
  // square of the cruising speed. Such an aircraft rolls more slowly too. A yaw damper takes out part of the slip.
  guess(airspeed, { YAW2SRV_DAMP }) {
    const loading = Math.max(1, Math.min(3.5, (airspeed / 22) ** 2));
    const loss = (YAW2SRV_DAMP > 0 ? 0.19 : 0.26) / loading;
    return { turnEfficiency: +(1 - loss).toFixed(2), rollLag: +(0.13 * loading).toFixed(2) };
  },

  // Measured on the simulator's plane. With no sensor TECS adds throttle for the bank, and nothing takes it back.
  response: (hasSensor) => ({ turnInClimb: 1, speedInClimb: 0.7, speedInTurn: hasSensor ? 0 : 0.14 }),
  hasAirspeedSensor: ({ ARSPD_USE, ARSPD_TYPE }) => ARSPD_USE !== 0 && ARSPD_TYPE !== 0,

  // L1 turns only once it is off its leg, so it must be given each leg early. Radii are whole metres up to 255.
  acceptance(vehicle, late) {
    if (late) return { lead: 1, early: 0 };
    const tightest = lookAhead(vehicle, vehicle.airspeed) / (4 * vehicle.navDamping ** 2 * vehicle.turnEfficiency);
    const lead = Math.min(255, Math.ceil(0.88 * tightest));
    return { lead, early: lead };
  },

  // NaN is for a parameter whose default is no safe guess.
  parameters: {
    RTL_AUTOLAND: NaN,
    RALLY_LIMIT_KM: 5,
    RALLY_INCL_HOME: 0,
    YAW2SRV_DAMP: NaN,
    ARSPD_USE: NaN,
    ARSPD_TYPE: NaN,
    AIRSPEED_MIN: NaN,
    AIRSPEED_MAX: NaN,
    Q_ENABLE: NaN,
    Q_OPTIONS: 0,
    Q_RTL_MODE: 0,
    Q_FW_LND_APR_RAD: NaN,
    Q_TRANS_DECEL: 2,
    FENCE_ENABLE: 0,
    FENCE_AUTOENABLE: 0,
    FENCE_TYPE: FENCE.zones,
    FENCE_ALT_MAX: 100,
    FENCE_ALT_MIN: -10,
    FENCE_RADIUS: 300,
  },

  // A quadplane's heartbeat calls it a plane.
  airframeOf: ({ Q_ENABLE }) => (Q_ENABLE > 0 ? 'vtol' : Q_ENABLE === 0 ? 'plane' : undefined),

  fenceOf(own) {
    const p = { ...ardupilot.parameters, ...own };
    const has = (bit: number): boolean => (p.FENCE_ENABLE > 0 || p.FENCE_AUTOENABLE > 0) && (p.FENCE_TYPE & bit) !== 0;
    return {
      ...(has(FENCE.ceiling) && { ceiling: p.FENCE_ALT_MAX }),
      ...(has(FENCE.floor) && { floor: p.FENCE_ALT_MIN }),
      ...(has(FENCE.circle) && { radius: p.FENCE_RADIUS }),
      keepsZones: has(FENCE.zones),
    };
  },

  isVertical({ command }, { airframe, parameters }) {
    if (command === CMD.vtolTakeoff || command === CMD.vtolLand) return true;
    const bit = command === CMD.takeoff ? ON_THE_WING.takeoff : ON_THE_WING.landing;
    return airframe === 'vtol' && (parameters.Q_OPTIONS & bit) === 0;
  },

  hoversAfter: (_, { parameters }) => parameters.Q_ENABLE === 2,

  landingCircle(landing, { parameters, loiterRadius }) {
    const circles = param(landing, 1) === 1 || (parameters.Q_OPTIONS & ON_THE_WING.approach) !== 0;
    return landing.command === CMD.vtolLand && circles ? parameters.Q_FW_LND_APR_RAD || loiterRadius : undefined;
  },

  ignores: isSpeedIgnored,

  passBy: (waypoint) => Math.min(255, Math.floor(param(waypoint, 3))),

  deceleration: ({ parameters }) => parameters.Q_TRANS_DECEL,

  steersTakeoff: false,
  // It aims its glide short, so that the flare ends at the point.
  floatSeconds: 0,

  heightShare({ command, rise, length, height }, along) {
    const climbsAtOnce = rise > 0 && (height <= LOW || command === CMD.returnToLaunch);
    return command !== CMD.land && (Math.abs(rise) < LEAST_SLOPED || climbsAtOnce) ? 1 : along / length;
  },

  // TECS_HDEM_TCONST.
  heightLag: 3,

  // It takes the item's zeros for 0° N 0° E, and the bearing on a flat map.
  courseToNowhere: ({ lat, lon }) => (Math.atan2(-lon * Math.cos((lat * Math.PI) / 360), -lat) * 180) / Math.PI,

  heightTolerance: Infinity,

  loiterRadius(command, vehicle, aboveSea) {
    const asked = askedRadius(command);
    return widened(radiusOrDefault(command.command === CMD.loiterTime ? Math.sign(asked) : asked, vehicle), aboveSea);
  },

  // The nearest rally point is taken even where home is nearer, unless RALLY_INCL_HOME is set.
  returnFrom(place, { home, homeAboveSea, rallyPoints, landings }, vehicle) {
    const { RALLY_LIMIT_KM, RALLY_INCL_HOME, RTL_AUTOLAND, Q_RTL_MODE } = vehicle.parameters;
    const reach = Math.min(
      1000 * RALLY_LIMIT_KM || Infinity,
      RALLY_INCL_HOME && home ? distance(place, home) : Infinity,
    );
    const rally = nearestTo(
      place,
      rallyPoints.filter((point) => distance(place, point) < reach),
    );
    const height = vehicle.rtlAltitude < 0 ? place.height : vehicle.rtlAltitude;
    const to = rally ?? (home && { ...home, height });
    if (!to) return undefined;
    const radius = widened(radiusOrDefault(vehicle.rtlRadius, vehicle), homeAboveSea + (to.height || 0));
    const landing = RTL_AUTOLAND === 2 ? nearestTo(place, landings) : undefined;
    if (landing) return { to: landing, name: 'the landing', radius, climbsFirst: false, landing: landing.item };
    const name = rally ? `rally point ${rallyPoints.indexOf(rally) + 1}` : 'home';
    const then = vehicle.airframe === 'vtol' && Q_RTL_MODE > 0 ? 'hover' : 'circle';
    const afterCircle = RTL_AUTOLAND === 1 && then === 'circle' ? nearestTo(to, landings) : undefined;
    return { to, name, radius, climbsFirst: false, then, landing: afterCircle?.item };
  },

  objections: ardupilotObjections,
};
