// The keys that QGroundControl writes, so that any other key of a .plan can be accounted for.
import { keyOf } from '../tables/columns.js';
import { isTree, type Branch } from '../text/tree.js';
import type { Unread } from '../unused/stakes.js';

const keys = (...lists: string[]): Set<string> => new Set(lists.flatMap((list) => list.split(' ').map(keyOf)));

const FILE = 'fileType groundStation version mission geoFence rallyPoints';
const MISSION =
  'version items complexItems plannedHomePosition firmwareType MAV_AUTOPILOT vehicleType cruiseSpeed hoverSpeed ' +
  'globalPlanAltitudeMode';
const FENCE = 'version polygon polygons circles breachReturn';
const RALLY = 'version points';

const KNOWN = {
  // The files that came before .plan have one section, and its keys at the top.
  file: keys(FILE, MISSION, FENCE, RALLY),
  mission: keys(MISSION),
  geoFence: keys(FENCE),
  rallyPoints: keys(RALLY),
  zone: keys('version inclusion polygon circle'),
  circle: keys('center radius'),
  item: keys(
    'type command frame params param1 param2 param3 param4 coordinate autoContinue doJumpId id',
    'Altitude AltitudeMode AMSLAltAboveTerrain',
  ),
  landing: keys(
    'type complexItemType version landCoordinate landingApproachCoordinate loiterCoordinate loiterRadius',
    'loiterClockwise useLoiterToAlt altitudesAreRelative loiterAltitudeRelative landAltitudeRelative',
    'useDoChangeSpeed finalApproachSpeed stopTakingPhotos stopVideoPhotos valueSetIsDistance',
  ),
};

function unknownIn({ value, place }: Branch, known: ReadonlySet<string>): Unread[] {
  const pairs = Object.entries(isTree(value) ? value : {}).filter(([key]) => !known.has(keyOf(key)));
  return pairs.map(([title, part]) => ({ title, value: part, place: { ...place, path: [...place.path, title] } }));
}

/** A survey's own keys say how its items were made, and it is the items that are flown. */
function unknownInItem(item: Branch): Unread[] {
  if (item.get('command').given) return unknownIn(item, KNOWN.item);
  if (item.get('landCoordinate').given) return unknownIn(item, KNOWN.landing);
  return item.get('TransectStyleComplexItem').get('Items').list().flatMap(unknownInItem);
}

/** The keys of a plan that QGroundControl does not define. Those of its fence are marked as a zone's. */
export function unknownKeysOf(root: Branch, items: readonly Branch[], fence: Branch): Unread[] {
  const zones = ['polygons', 'circles'].flatMap((key) => fence.get(key).list());
  const ofFence = [
    ...unknownIn(root.get('geoFence'), KNOWN.geoFence),
    ...zones.flatMap((zone) => [...unknownIn(zone, KNOWN.zone), ...unknownIn(zone.get('circle'), KNOWN.circle)]),
  ];
  return [
    ...unknownIn(root, KNOWN.file),
    ...unknownIn(root.get('mission'), KNOWN.mission),
    ...unknownIn(root.get('rallyPoints'), KNOWN.rallyPoints),
    ...items.flatMap(unknownInItem),
    ...ofFence.map((unread) => ({ ...unread, shape: { zone: { inclusion: true, hasRadius: true } } })),
  ];
}
