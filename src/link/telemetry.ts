import { common, standard, type MavLinkData, type MavLinkDataConstructor } from 'node-mavlink';
import { Observable } from 'rxjs';
import type { Home, LatLon } from '../model/request.js';
import { decode } from './packet.js';
import { withVehicle, type ConnectedVehicle, type VehicleSettings } from './vehicle.js';
import { WIND_MESSAGE, windIn, type WindEstimate } from './wind.js';

export interface VehiclePosition {
  readonly lat: number;
  readonly lon: number;
  /** Above home. */
  readonly altitude: number;
  readonly altitudeAboveSea: number;
  /** Over the ground, in degrees clockwise from north. At a standstill, where the nose points. */
  readonly course: number;
  readonly groundSpeed: number;
  /** Since the autopilot started, by its own clock. */
  readonly seconds: number;
  readonly armed: boolean;
  /** The autopilot's latest estimate, once it has sent one. */
  readonly wind?: WindEstimate;
}

const POSITION_INTERVAL_MS = 100;
const WIND_INTERVAL_MS = 1000;
/** An autopilot that has no estimate sends none, so it is not asked for ever. */
const MOST_WIND_REQUESTS = 3;
const RATE_CHECK_MS = 2000;
const UNKNOWN_HEADING = 0xffff;

/**
 * The vehicle's positions, ten a second where the link allows. Uploads to the same URL share the connection for as long
 * as this is subscribed to. Fails with `ErrorCode.Link` when the link dies: subscribe again to reconnect.
 */
export function watchVehicle(url: string, settings: VehicleSettings): Observable<VehiclePosition> {
  return new Observable((subscriber) => {
    const unsubscribed = new AbortController();
    withVehicle(url, settings, unsubscribed.signal, async (vehicle) => {
      let wind: WindEstimate | undefined;
      for (let heard = 0, asked = 0; ;) {
        if (!wind && vehicle.autopilot && asked++ < MOST_WIND_REQUESTS) {
          const request = { messageId: WIND_MESSAGE[vehicle.autopilot], interval: WIND_INTERVAL_MS * 1000 };
          vehicle.send(common.SetMessageIntervalCommand, request);
        }
        if (heard < RATE_CHECK_MS / POSITION_INTERVAL_MS / 2) {
          const request = { messageId: common.GlobalPositionInt.MSG_ID, interval: POSITION_INTERVAL_MS * 1000 };
          vehicle.send(common.SetMessageIntervalCommand, request);
        }
        heard = 0;
        await vehicle.waitFor(RATE_CHECK_MS, (packet) => {
          wind = windIn(packet) ?? wind;
          const position = decode(packet, common.GlobalPositionInt);
          if (!position) return;
          heard++;
          // Both are 0 until there is a fix.
          if (position.lat === 0 && position.lon === 0) return;
          subscriber.next({ ...positionOf(position, vehicle.armed), ...(wind && { wind }) });
        });
      }
    }).catch((error: unknown) => subscriber.error(error));
    return () => unsubscribed.abort();
  });
}

function positionOf(position: common.GlobalPositionInt, armed: boolean): VehiclePosition {
  const { vx: north, vy: east, hdg } = position;
  const groundSpeed = Math.hypot(north, east) / 100;
  const track = ((Math.atan2(east, north) * 180) / Math.PI + 360) % 360;
  return {
    lat: position.lat / 1e7,
    lon: position.lon / 1e7,
    altitude: position.relativeAlt / 1000,
    altitudeAboveSea: position.alt / 1000,
    course: groundSpeed < 1 && hdg !== UNKNOWN_HEADING ? hdg / 100 : track,
    groundSpeed,
    seconds: position.timeBootMs / 1000,
    armed,
  };
}

const ASK_EVERY_MS = 200;

/** Asks for one message, until it comes or the vehicle is seen to ignore the question. */
async function requestMessage<T extends MavLinkData>(
  vehicle: ConnectedVehicle,
  type: MavLinkDataConstructor<T>,
): Promise<T | undefined> {
  for (const isIgnored = vehicle.watchSilence(); !isIgnored();) {
    vehicle.send(common.RequestMessageCommand, { messageId: type.MSG_ID });
    const answer = await vehicle.waitFor(ASK_EVERY_MS, (packet) => decode(packet, type));
    if (answer) return answer;
  }
  return undefined;
}

/** With its altitude above sea level. A vehicle has no home before its first fix. */
export async function readHome(vehicle: ConnectedVehicle): Promise<Required<Home> | undefined> {
  const home = await requestMessage(vehicle, common.HomePosition);
  if (!home || (home.latitude === 0 && home.longitude === 0)) return undefined;
  return { lat: home.latitude / 1e7, lon: home.longitude / 1e7, altitude: home.altitude / 1000 };
}

export async function readPosition(vehicle: ConnectedVehicle): Promise<LatLon | undefined> {
  const position = await requestMessage(vehicle, common.GlobalPositionInt);
  return position && (position.lat !== 0 || position.lon !== 0) ? positionOf(position, vehicle.armed) : undefined;
}

export interface Firmware {
  readonly major: number;
  readonly minor: number;
}

/** A build that has no version number gives none. */
export async function readFirmware(vehicle: ConnectedVehicle): Promise<Firmware | undefined> {
  // From the top byte down: major, minor, patch and the kind of release.
  const packed = (await requestMessage(vehicle, standard.AutopilotVersion))?.flightSwVersion ?? 0;
  return packed >>> 24 === 0 ? undefined : { major: packed >>> 24, minor: (packed >>> 16) & 0xff };
}
