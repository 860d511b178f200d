// No pilot knows the wind exactly, and few have measured their aircraft. So a mission is made for a range of both, and
// this picks the cases that stand for that range: each is a vehicle that the model can fly.
import { TAU } from '../geometry/pose.js';
import type { Doubt } from '../model/mission.js';
import type { Vehicle } from './aircraft.js';
import { windSpeed, windText } from './wind.js';

/** An unmeasured turn efficiency may be this far below the guess and this far above it, and as high as `AGILE`. */
const [BELOW, ABOVE, AGILE] = [0.05, 0.08, 0.92];
/** With no sensor, the speed is whatever the throttle gives. This is the doubt in it before a flight, and after one. */
const UNSENSED = { unmeasured: 0.15, measured: 0.04 };
/** The winds of a range lie evenly round its edge. */
const SIDES = 6;
/** The fit takes cases this much beyond the range, so that the range's edge is no cliff. */
const IN_HAND = 4 / 3;
/** No case has a wind that leaves less groundspeed than this. */
const LEAST_HEADWAY = 1.5;

/** The doubt about an aircraft whose turn efficiency is `measured`, or only guessed. */
export function doubtOf(turnEfficiency: number, measured: boolean, hasSensor: boolean): Omit<Doubt, 'wind'> {
  const guessed = [turnEfficiency - BELOW, Math.max(AGILE, turnEfficiency + ABOVE)];
  const [least, most] = measured ? [turnEfficiency, turnEfficiency] : guessed.map((value) => +value.toFixed(2));
  const airspeed = hasSensor ? 0 : UNSENSED[measured ? 'measured' : 'unmeasured'];
  return { measured, airspeed, turnEfficiency: [least, most] };
}

/** The vehicle in a wind that is `extra` m/s off on one of the sides, and with these constants. */
function varied(vehicle: Vehicle, side: number, extra: number, turnEfficiency: number, pace: number): Vehicle {
  const angle = (TAU * side) / SIDES;
  const [east, north] = [vehicle.wind.east + extra * Math.cos(angle), vehicle.wind.north + extra * Math.sin(angle)];
  const scale = Math.min(1, Math.max(0, pace * vehicle.airspeed - LEAST_HEADWAY) / windSpeed({ east, north }) || 0);
  return { ...vehicle, wind: { east: scale * east, north: scale * north }, turnEfficiency, pace };
}

const sidesOf = ({ wind }: Doubt): number[] => [...Array(wind > 0 ? SIDES : 1).keys()];

const doubtsAircraft = ({ airspeed, turnEfficiency: [least, most] }: Doubt): boolean => airspeed > 0 || least < most;

/**
 * The corners of the range: the wind off on each side, with the aircraft that turns widest and with the one that turns
 * tightest. None where there is no doubt.
 */
export function cornersOf(vehicle: Vehicle): Vehicle[] {
  const { doubt } = vehicle;
  const [least, most] = doubt.turnEfficiency;
  const sides = sidesOf(doubt);
  const wide = sides.map((side) => varied(vehicle, side, doubt.wind, least, 1 + doubt.airspeed));
  if (!doubtsAircraft(doubt)) return doubt.wind > 0 ? wide : [];
  // Half a side on, so that the two aircraft meet twice as many winds between them.
  return [...wide, ...sides.map((side) => varied(vehicle, side + 0.5, doubt.wind, most, 1 - doubt.airspeed))];
}

/**
 * The fewer cases that the fit flies, as it flies each thousands of times. The winds take the two aircraft in turn, and
 * these lie evenly about the likeliest one, so that the fit is best for that.
 */
export function casesToFit(vehicle: Vehicle): Vehicle[] {
  const { doubt, turnEfficiency } = vehicle;
  const spread = IN_HAND * (turnEfficiency - doubt.turnEfficiency[0]);
  const sides = doubt.wind === 0 && doubtsAircraft(doubt) ? [0, 1] : sidesOf(doubt);
  return sides.map((side) => {
    const sign = side % 2 === 0 ? -1 : 1;
    const pace = 1 - (sign * doubt.airspeed) / 2;
    const other = varied(vehicle, side, IN_HAND * doubt.wind, turnEfficiency + sign * spread, pace);
    return { ...other, stride: sides.length > 1 ? 2 : 1 };
  });
}

/**
 * How far the model may be from the truth where its constants are right, in metres. An autopilot sees that a waypoint is
 * reached up to a tenth of a second late, and what else the model leaves out grows with the speed too. In a wide range
 * less of it is added, since a flight is seldom at a corner of the range and wrong in the same direction as well.
 */
export function modelError({ airspeed, doubt }: Vehicle): number {
  return airspeed * (doubt.wind > 0 || !doubt.measured ? 0.08 : 0.1);
}

/** The room that a target's radius should leave for the miss, before there is a mission to tell it. */
export function likelyMiss(vehicle: Vehicle): number {
  const { airspeed, navPeriod, turnEfficiency, doubt } = vehicle;
  const [least, most] = doubt.turnEfficiency;
  const share = doubt.wind / airspeed + doubt.airspeed + (most - least) / turnEfficiency / 2;
  // The guidance's offsets scale with the distance flown in its period.
  return 0.15 * airspeed + 0.07 * share * airspeed * navPeriod;
}

/** No corner's track is taken to lie further than this from the likeliest one: the distance flown in a period. */
export const widestStray = ({ airspeed, navPeriod }: Vehicle): number => airspeed * navPeriod;

/** How a corner differs from the vehicle, to end a sentence with. */
export function cornerText(corner: Vehicle, { doubt, turnEfficiency }: Vehicle): string {
  const wider = corner.turnEfficiency < turnEfficiency || corner.pace > 1;
  return [
    ...(doubt.wind > 0 ? [`in a wind of ${windText(corner.wind)}, which windError allows`] : []),
    ...(doubtsAircraft(doubt) ? [`if the aircraft turns ${wider ? 'wider' : 'tighter'} than is assumed`] : []),
  ].join(', ');
}
