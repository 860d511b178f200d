import { FRAME } from '../../../mavlink/frames.js';
import type { AircraftFacts, Fence, Height, LatLon, Zone } from '../../../model/request.js';
import { compact } from '../contents.js';
import { polygonOf } from '../maps/zones.js';
import { readNumber } from '../text/numbers.js';
import { asText, quote, type Place, type Source } from '../text/source.js';
import type { Branch } from '../text/tree.js';
import { coordinateOf, homeAt, readItem, type Item, type MissionFile } from './item.js';
import { unknownKeysOf } from './qgc-keys.js';
import { landingItems } from './qgc-landing.js';
import { markTransects } from './qgc-survey.js';

/** MAV_AUTOPILOT. */
const AUTOPILOTS = new Map<unknown, MissionFile['autopilot']>([
  [3, 'ardupilot'],
  [12, 'px4'],
]);
/** MAV_TYPE: the kinds of VTOL, and the rotorcraft. */
const VTOLS = [19, 20, 21, 22, 23, 24, 25];
const ROTORCRAFT = [2, 3, 4, 13, 14, 15, 29, 35, 43];
/** The altitude mode in which QGroundControl works out heights above sea level from its terrain data. */
const CALCULATED_ABOVE_TERRAIN = 3;

export const isQgcPlan = (root: Branch): boolean =>
  /^(plan|geofence|rallypoints|mission)$/i.test(asText(root.get('fileType').value)) ||
  (root.get('groundStation', 'plannedHomePosition').given && root.get('items', 'mission').given);

/** Seven `params` today; four and a `coordinate` before that; `param1` to `param4` at first. */
function simpleItem(branch: Branch, source: Source, place: Place = branch.place): Item {
  const values = (key: string): unknown[] =>
    branch
      .get(key)
      .list()
      .map(({ value }) => value);
  const own = branch.get('params').given ? values('params') : [1, 2, 3, 4].map((n) => branch.get(`param${n}`).value);
  const params = own.length === 4 ? [...own, ...values('coordinate')] : own;
  if (params.length !== 7) throw branch.get('params').refusal('7 numbers, or 4 and a coordinate');
  let frame = branch.get('frame').value;
  if (params[6] === null && branch.get('AltitudeMode').value === CALCULATED_ABOVE_TERRAIN) {
    source.warn('its height above sea level was never worked out, so it keeps its height above terrain.', place);
    [frame, params[6]] = [FRAME.terrain, branch.get('Altitude').value];
  }
  const [shown, flown] = [branch.get('Altitude').value, params[6]];
  const isCalculated = branch.get('AltitudeMode').value === CALCULATED_ABOVE_TERRAIN;
  if (!isCalculated && typeof shown === 'number' && typeof flown === 'number' && Math.abs(shown - flown) > 0.5) {
    source.warn('its "Altitude" is not the height in its "params", which is the one that is read.', place);
  }
  const autocontinue = branch.get('autoContinue').value !== false;
  const item = readItem({ command: branch.get('command').value, frame, params, autocontinue }, source, place);
  return { ...item, id: branch.get('doJumpId', 'id').value };
}

function complexItems(branch: Branch, source: Source): Item[] {
  if (branch.get('landCoordinate').given) return landingItems(branch, source);
  const items = branch.get('TransectStyleComplexItem').get('Items').list('part');
  const within = ({ place }: Branch): Place => ({ ...place, label: `${branch.place.label} ${place.label}` });
  return markTransects(
    items.map((item) => simpleItem(item, source, within(item))),
    branch,
    source,
  );
}

function fenceOf(fence: Branch, source: Source): Fence {
  const at = (branch: Branch): LatLon => {
    const { lat, lon } = coordinateOf(branch, source);
    return { lat, lon };
  };
  const polygon = (corners: Branch): LatLon[] => polygonOf(corners.list().map(at), source, corners.place);
  const inclusion = (zone: Branch): boolean => {
    const flag = zone.get('inclusion');
    if (typeof flag.value !== 'boolean') throw flag.refusal('true or false');
    return flag.value;
  };
  const zones: Zone[] =
    fence.get('polygon').list().length > 0 ? [{ inclusion: true, polygon: polygon(fence.get('polygon')) }] : [];
  for (const zone of fence.get('polygons').list('fence polygon')) {
    zones.push({ inclusion: inclusion(zone), polygon: polygon(zone.get('polygon')) });
  }
  for (const zone of fence.get('circles').list('fence circle')) {
    const [center, size] = ['center', 'radius'].map((key) => zone.get('circle').get(key));
    const radius = readNumber(size.value, 'the radius', source, size.place);
    if (radius <= 0) throw size.refusal('above 0');
    zones.push({ inclusion: inclusion(zone), center: at(center), radius });
  }
  const breachReturn = fence.get('breachReturn');
  return { zones, breachReturn: breachReturn.given ? coordinateOf(breachReturn, source) : undefined };
}

/** What the plan was made for. A quadplane calls itself a plane, so that type does not say that it is no VTOL. */
function aircraftOf(mission: Branch, source: Source): AircraftFacts {
  const autopilot = AUTOPILOTS.get(mission.get('firmwareType', 'MAV_AUTOPILOT').value);
  const [type, speed] = [Number(mission.get('vehicleType').value), mission.get('cruiseSpeed')];
  if (ROTORCRAFT.includes(type)) {
    source.warn('The plan was made for a rotorcraft. It is planned for a fixed wing, and its cruiseSpeed is not used.');
    return compact({ autopilot });
  }
  const airspeed = speed.given ? readNumber(speed.value, 'cruiseSpeed', source, speed.place) : 0;
  if (airspeed < 0) throw speed.refusal('above 0');
  return compact({ autopilot, airspeed: airspeed || undefined, vtol: VTOLS.includes(type) || undefined });
}

/** QGroundControl's .plan, and the .mission, .fence and .rally files that came before it. */
export function parseQgcPlan(root: Branch, source: Source): MissionFile {
  const section = (key: string): Branch => (root.get(key).given ? root.get(key) : root);
  const mission = section('mission');
  const unexpanded: Place[] = [];
  const branches = [...mission.get('items').list('item'), ...mission.get('complexItems').list('pattern')];
  const items = branches.flatMap((branch) => {
    if (branch.get('command').given) return simpleItem(branch, source);
    const kind = branch.get('complexItemType', 'type');
    if (!kind.given || kind.value === 'SimpleItem') throw branch.get('command').refusal('a number');
    const expanded = complexItems(branch, source);
    if (expanded.length > 0) return expanded;
    unexpanded.push(branch.place);
    source.warn(`the pattern ${quote(kind.value)} is left out, as the file does not hold its waypoints.`, branch.place);
    return [];
  });
  source.checkCount(items.length, 'items');

  const planned = mission.get('plannedHomePosition');
  const home = planned.get('coordinate').given ? planned.get('coordinate') : planned;
  const { altitude, ...position } = home.given ? coordinateOf(home, source) : { lat: 0, lon: 0, altitude: 0 };
  const rallyPoints: (LatLon & Height)[] = section('rallyPoints')
    .get('points')
    .list('rally point')
    .map((point) => coordinateOf(point, source));
  const aircraft = aircraftOf(mission, source);
  return {
    items,
    unexpanded,
    unread: unknownKeysOf(root, branches, section('geoFence')),
    home: homeAt(position, altitude),
    autopilot: aircraft.autopilot,
    aircraft: Object.keys(aircraft).length > 0 ? aircraft : undefined,
    fence: fenceOf(section('geoFence'), source),
    rallyPoints,
  };
}
