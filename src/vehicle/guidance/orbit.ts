import { TAU, type Point } from '../../geometry/pose.js';
import { Aircraft, type Vehicle } from '../aircraft.js';
import { windSpeed } from '../wind.js';
import { lookAhead } from './l1.js';

/** A positive radius is flown clockwise, as in MAVLink. */
export interface Circle {
  readonly center: Point;
  readonly radius: number;
}

/**
 * The acceleration to the left that joins and holds a circle, and whether it has been joined. From afar the aircraft
 * aims at the centre. On the circle it asks for the centripetal acceleration, plus a spring and a damper on its distance
 * from it. It changes over when the second asks less than the first. This is ArduPlane's law; near the circle PX4's is
 * the same second-order system.
 */
export function orbitDemand(aircraft: Aircraft, { center, radius }: Circle): { demand: number; joined: boolean } {
  const { x, y, vx, vy, groundspeed, vehicle } = aircraft;
  const side = radius > 0 ? -1 : 1;
  const apart = Math.hypot(x - center.x, y - center.y);
  const [ux, uy] =
    apart > 0.1 ? [(x - center.x) / apart, (y - center.y) / apart] : [vx / groundspeed, vy / groundspeed];
  const outwards = vx * ux + vy * uy;
  const anticlockwise = vy * ux - vx * uy;

  const offCentre = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, Math.atan2(anticlockwise, -outwards)));
  const homing =
    (4 * vehicle.navDamping ** 2 * groundspeed ** 2 * Math.sin(offCentre)) / lookAhead(vehicle, groundspeed);

  const omega = TAU / vehicle.navPeriod;
  const error = apart - Math.abs(radius);
  const correction = error * omega ** 2 + outwards * 2 * vehicle.navDamping * omega;
  const isLeavingBackwards = outwards > 0 && side * anticlockwise < 0;
  const centripetal = anticlockwise ** 2 / Math.max(Math.abs(radius) / 2, apart);
  const circling = side * (centripetal + (isLeavingBackwards ? Math.max(0, correction) : correction));

  const joined = error <= 0 || side * homing >= side * circling;
  return { demand: joined ? circling : homing, joined };
}

/** The furthest from its centre that the aircraft settles on a circle: on the side where the wind carries it out. */
export function heldRadius(vehicle: Vehicle, { radius }: Circle, airspeed: number): number {
  const circle = { center: { x: 0, y: 0 }, radius: -Math.abs(radius) };
  const aircraft = Aircraft.at(vehicle, { x: Math.abs(radius), y: 0, heading: Math.PI / 2 });
  const lap = (TAU * Math.max(Math.abs(radius), 5 * airspeed)) / (airspeed - windSpeed(vehicle.wind));
  let widest = Math.abs(radius);
  while (aircraft.seconds < Math.min(2 * lap, 300)) {
    aircraft.steer(airspeed, (flying) => orbitDemand(flying, circle).demand);
    widest = Math.max(widest, Math.hypot(aircraft.x, aircraft.y));
  }
  return widest;
}
