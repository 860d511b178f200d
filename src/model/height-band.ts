// Whether a zone that begins above the ground has to be kept out of.
import { convertAltitude, FRAME_NAMES } from '../earth/altitude.js';
import { isGeographic } from './positions.js';
import type { BandLimit, Fence, HeightBand, Home, Zone } from './request.js';

const FOOT = 0.3048;
/** The room to spare below a zone: for overshoot and a drifting barometer, and for its error on a warm day. */
const SPARE = { metres: 30, share: 0.1 };
/** A flight level lies lower in cold air and under low pressure: at most this much, at 40 °C below standard and 940 hPa. */
const SAG = { metres: 650, share: 0.15 };

/** The least height above home at which a zone may begin. Undefined where that is not known, as above terrain. */
function floorAboveHome(zone: Zone, home: Home | undefined): number | undefined {
  if (!zone.band?.lower) return undefined;
  const { altitude, altitudeFrame } = zone.band.lower;
  const corner = 'polygon' in zone ? zone.polygon[0] : zone.center;
  const facts = { homeAltitude: home?.altitude, position: home ?? (isGeographic(corner) ? corner : undefined) };
  return altitudeFrame === 'pressure'
    ? convertAltitude(altitude * (1 - SAG.share) - SAG.metres, 'sea', 'home', facts)
    : convertAltitude(altitude, altitudeFrame, 'home', facts);
}

/**
 * Whether a flight has to keep to a zone. It has to, at all heights, unless the zone is an exclusion that provably
 * begins well above the whole flight. No zone is flown over, because a flight begins and ends on the ground.
 *
 * @param greatestHeight Of the whole flight, above home. Undefined where it is not known.
 */
export function zoneMatters(zone: Zone, greatestHeight: number | undefined, home: Home | undefined): boolean {
  const floor = floorAboveHome(zone, home);
  if (zone.inclusion || floor === undefined || greatestHeight === undefined) return true;
  const isClear = greatestHeight + SPARE.metres + SPARE.share * Math.abs(greatestHeight) <= floor;
  return !isClear;
}

/** With those that a plan has set aside as overhead. */
export const allZones = (fence: Fence | undefined): Zone[] => [...(fence?.zones ?? []), ...(fence?.overhead ?? [])];

export function limitText({ altitude, altitudeFrame }: BandLimit): string {
  return altitudeFrame === 'pressure'
    ? `FL ${Number((altitude / FOOT / 100).toFixed(2))}`
    : `${Number(altitude.toFixed(1))} m ${FRAME_NAMES[altitudeFrame]}`;
}

export function bandText({ lower, upper }: HeightBand): string {
  return `from ${lower ? limitText(lower) : 'the ground'} ${upper ? `to ${limitText(upper)}` : 'upwards'}`;
}
