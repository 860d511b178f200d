// The XML missions of INAV and MultiWii, as INAV Configurator and mwp save them, in MAVLink's terms.
import { CMD } from '../../../mavlink/commands.js';
import { FRAME } from '../../../mavlink/frames.js';
import type { LatLon } from '../../../model/request.js';
import { readLatLon, readNumber } from '../text/numbers.js';
import { atLine, quote, type Source } from '../text/source.js';
import { childrenOf, type Element } from '../text/xml.js';
import { homeAt, type Item, type MissionFile } from './item.js';

/** Values of `flag`: the item is wherever the aircraft was armed; the item ends one of the file's missions. */
const [AT_HOME, LAST] = [72, 165];
/** The lowest bit of parameter 3. The four above it are user actions. */
const ABOVE_SEA = 1;
const ATTRIBUTES = /^(no|action|lat|lon|alt|parameter[123]|flag)$/;

/** Older programs write names in capitals. */
const attributesOf = ({ attributes }: Element): Record<string, string | undefined> =>
  Object.fromEntries(Object.entries(attributes).map(([name, value]) => [name.toLowerCase(), value]));

function itemOf(element: Element, home: LatLon | undefined, source: Source): Item[] {
  const place = atLine(element.line);
  const given = attributesOf(element);
  const unknown = Object.keys(given).find((name) => !ATTRIBUTES.test(name));
  if (unknown) source.warn(`${quote(unknown)} is not used.`, place);
  const [alt, p1, p2, p3, flag, id] = ['alt', 'parameter1', 'parameter2', 'parameter3', 'flag', 'no'].map((name) =>
    readNumber(given[name] ?? 0, name, source, place),
  );
  const item = (command: number, frame: number, ...params: number[]): Item[] => [
    { command, frame, params: Array.from({ length: 7 }, (_, i) => params[i] ?? 0), autocontinue: true, place, id },
  ];
  const frame = p3 & ABOVE_SEA ? FRAME.sea : FRAME.home;
  const located = (command: number, { speed = 0, seconds = 0, height = alt, above = frame }): Item[] => {
    if (speed) source.warn("its speed is left out: INAV's aeroplanes do not use it either.", place);
    if (p3 & ~ABOVE_SEA) source.warn("its user actions are left out: only INAV's own logic knows what they do.", place);
    const own = flag === AT_HOME ? undefined : homeAt(readLatLon(given.lat, given.lon, source, place), 0);
    if (!own && home) source.warn("it is wherever the aircraft is armed, and is put at the file's home.", place);
    const { lat = 0, lon = 0 } = own ?? home ?? {};
    return item(command, above, seconds, 0, 0, 0, lat, lon, height);
  };

  const action = given.action?.trim().toUpperCase();
  switch (action) {
    case 'WAYPOINT':
      return located(CMD.waypoint, { speed: p1 });
    case 'POSHOLD_UNLIM':
    case 'PH_UNLIM':
      return located(CMD.loiterUnlimited, {});
    case 'POSHOLD_TIME':
    case 'PH_TIME':
      return located(CMD.loiterTime, { seconds: p1, speed: p2 });
    case 'LAND':
      // Its altitude is that at which INAV arrives overhead. Parameter 2 is the ground's, where 0 is not known.
      source.warn('INAV arrives over the landing place and then descends. This landing is a straight approach.', place);
      return located(CMD.land, { speed: p1, height: p2, above: p2 === 0 ? FRAME.home : frame });
    case 'RTH':
      if (p1) source.warn('the return no longer ends in a landing, unless the autopilot is set to make one.', place);
      return item(CMD.returnToLaunch, FRAME.mission);
    case 'JUMP':
      return item(CMD.jump, FRAME.mission, p1, p2);
    case 'SET_POI':
    case 'SET_HEAD':
      source.warn(`${action} is left out: it turns the nose of a multirotor.`, place);
      return [];
    default:
      throw source.error(`the action ${quote(given.action)} is none of INAV's.`, place);
  }
}

export function parseInav(root: Element, source: Source): MissionFile {
  const elements = childrenOf(root, 'missionitem');
  source.checkCount(elements.length, 'items');
  const second = elements.find((_, i) => i > 0 && Number(attributesOf(elements[i - 1]).flag) === LAST);
  if (second) throw source.error('a second INAV mission begins. Save one mission to a file.', atLine(second.line));

  let home: LatLon | undefined;
  for (const child of root.children) {
    const [given, place] = [attributesOf(child), atLine(child.line)];
    if (/^(mwp|meta)$/.test(child.name)) {
      home ??= homeAt(readLatLon(given['home-y'] || 0, given['home-x'] || 0, source, place), 0);
    } else if (!/^(missionitem|version)$/.test(child.name)) source.warn(`${quote(child.name)} is not used.`, place);
  }
  return { home, items: elements.flatMap((element) => itemOf(element, home, source)) };
}
