import type { CheckedMission } from '../model/checked-mission.js';
import { isError } from '../model/finding.js';
import { AUTOPILOT_NAMES } from '../model/naming.js';
import {
  assumedTexts,
  kindText,
  labelled,
  limitTexts,
  notCheckedTexts,
  outcomeText,
  roomText,
  windText,
} from '../report/check-words.js';
import { counted, durationText, figure, lengthText } from '../report/figures.js';
import type { Row } from './summary.js';
import { table, wrapped } from './terminal.js';

/** The room that the longest label of a row, and the gap after it, take. */
const LABEL_WIDTH = 13;

function flightRows({ track, leastRoom }: CheckedMission): Row[] {
  const end = track.at(-1);
  if (!end) return [];
  const heights = track.flatMap(({ altitude }) => altitude ?? []);
  const facts = [
    `${lengthText(end.distance)} in ${durationText(end.seconds)}`,
    heights.length > 0 && `up to ${figure(Math.max(...heights))} m above home`,
    leastRoom !== undefined && roomText(leastRoom),
  ];
  return [['Flight', facts.filter(Boolean).join(', ')]];
}

/** The findings, errors first, each with its place; then what they rest on; and last, where the eye stops, the result. */
export function describeCheck(check: CheckedMission, written: readonly string[]): string {
  const { findings, items, autopilot, airspeed, wind } = check;
  const told = labelled(findings).map((finding) => {
    const { label, rule, item, position, message } = finding;
    const place = position ? `, at ${position.lat.toFixed(6)}, ${position.lon.toFixed(6)}` : '';
    const lines = wrapped(message, 4).map((line) => `    ${line}`);
    return [`${label.padEnd(3)} ${kindText(finding)} (${rule}), item ${item}${place}`, ...lines].join('\n');
  });
  const assumed = assumedTexts(check.assumed).join(', ');
  const rows: Row[] = [
    [
      'Mission',
      `${counted(items.length, 'item')}, for ${AUTOPILOT_NAMES[autopilot]} at ${figure(airspeed, 1)} m/s, ${windText(wind)}`,
    ],
    ...flightRows(check),
    ['Held to', limitTexts(check).join(', ')],
    ['Assumed', assumed ? `${assumed}. --vehicle-params FILE or --to URL gives the aircraft's own` : 'nothing'],
    ['Not checked', notCheckedTexts(check).join('; ')],
    ...written.map((path): Row => ['Wrote', path]),
    ['Result', `${findings.some(isError) ? 'DO NOT FLY' : 'Passed'}: ${outcomeText(findings)}`],
  ];
  const lines = rows.flatMap(([label, text]) =>
    wrapped(text, LABEL_WIDTH).map((line, i) => [i > 0 ? '' : label, line]),
  );
  return [...told, table(lines)].join('\n\n');
}
