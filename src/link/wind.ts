import { ardupilotmega, common } from 'node-mavlink';
import { decode, type Packet } from './packet.js';

/** The velocity of the air, in metres a second. */
export interface WindEstimate {
  readonly east: number;
  readonly north: number;
}

/** Each autopilot has a message of its own for it. */
export const WIND_MESSAGE = { ardupilot: ardupilotmega.Wind.MSG_ID, px4: common.WindCov.MSG_ID };

/** The autopilot's estimate, if the packet holds one. ArduPilot gives where the wind comes from, and PX4 where it goes. */
export function windIn(packet: Packet): WindEstimate | undefined {
  const [polar, vector] = [decode(packet, ardupilotmega.Wind), decode(packet, common.WindCov)];
  const from = ((polar?.direction ?? NaN) * Math.PI) / 180;
  const wind = polar
    ? { east: -polar.speed * Math.sin(from), north: -polar.speed * Math.cos(from) }
    : vector && { east: vector.windY, north: vector.windX };
  return wind && Number.isFinite(wind.east + wind.north) ? wind : undefined;
}
