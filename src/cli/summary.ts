import { asFenced, type Exportable } from '../library/export.js';
import { isError } from '../model/finding.js';
import type { Flight, Mission } from '../model/mission.js';
import { assumedTexts, outcomeText, roomText } from '../report/check-words.js';
import { counted, durationText, figure, missText } from '../report/figures.js';
import { expectedMissText } from '../report/range-words.js';

/** A label, and what is said under it. */
export type Row = [string, string];

const LONGEST_ORDER = 30;
const MOST_ASSUMED = 4;

export function metres(length: number): string {
  return `${figure(length, length < 10 ? 2 : 1)} m`;
}

export function worstMiss({ misses }: Flight): number {
  return misses.reduce((worst, miss) => Math.max(worst, miss), 0);
}

export function flightText(flight: Flight): string {
  return `${durationText(flight.seconds)}, worst miss ${missText(worstMiss(flight))}`;
}

function checkRows({
  findings = [],
  leastRoom,
  assumed = {},
}: Pick<Mission, 'findings' | 'leastRoom' | 'assumed'>): Row[] {
  const outcome = `${findings.some(isError) ? 'REFUSED' : 'passed'}: ${outcomeText(findings)}`;
  const rows: Row[] = [['Check', outcome + (leastRoom === undefined ? '' : `; ${roomText(leastRoom)}`)]];
  const texts = assumedTexts(assumed);
  const more = texts.length > MOST_ASSUMED ? ` and ${texts.length - MOST_ASSUMED} more` : '';
  if (texts.length > 0) rows.push(['Assumed', texts.slice(0, MOST_ASSUMED).join(', ') + more]);
  return rows;
}

export function planRows(result: Exportable): Row[] {
  const { plan, mission, refused, check } = result;
  const order = plan.visits.slice(0, LONGEST_ORDER).map(({ index }) => index);
  const shape = `${plan.closed ? 'closed' : 'open'}, turn radius ${metres(plan.turnRadius)}`;
  const rows: Row[] = [
    ['Tour', `${counted(plan.visits.length, 'target')}, ${metres(plan.length)}, ${shape}`],
    ['Order', order.join(' ') + (plan.visits.length > order.length ? ' ...' : '')],
  ];
  if (plan.algorithm !== 'search') rows.push(['Algorithm', plan.algorithm]);
  if (plan.guarantee) rows.push(['Guarantee', plan.guarantee]);
  if (plan.skipped?.length) rows.push(['Left out', plan.skipped.join(' ')]);
  const { fence } = asFenced(result).request;
  if (fence?.zones.length) {
    const margin = metres(check?.limits.fenceMargin ?? plan.fenceMargin ?? 0);
    rows.push(['Fence', `${counted(fence.zones.length, 'zone')}, with a margin of ${margin}`]);
  }
  const checked = check ?? mission ?? refused;
  if (checked) rows.push(...checkRows(checked));
  if (mission) {
    const { autopilot, items, maxItems, vehicle, predicted, plain } = mission;
    const speed = vehicle ? ` at ${figure(vehicle.airspeed, 1)} m/s` : '';
    const miss = expectedMissText(mission);
    if (miss) rows.push(['Miss', miss]);
    rows.push(['Mission', `${figure(items.length)} of ${counted(maxItems, 'item')}, for ${autopilot}${speed}`]);
    if (predicted)
      rows.push(['Predicted', flightText(predicted) + (plain ? `; as plain waypoints ${flightText(plain)}` : '')]);
  }
  return rows;
}
