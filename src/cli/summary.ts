import type { Flight, Mission } from '../model/mission.js';
import type { Plan } from '../model/plan.js';
import { counted, durationText, figure, missText } from '../report/figures.js';

/** A label, and what is said under it. */
export type Row = [string, string];

const LONGEST_ORDER = 30;

export function metres(length: number): string {
  return `${figure(length, length < 10 ? 2 : 1)} m`;
}

export function worstMiss({ misses }: Flight): number {
  return misses.reduce((worst, miss) => Math.max(worst, miss), 0);
}

export function flightText(flight: Flight): string {
  return `${durationText(flight.seconds)}, worst miss ${missText(worstMiss(flight))}`;
}

export function planRows(plan: Plan, mission?: Mission): Row[] {
  const order = plan.visits.slice(0, LONGEST_ORDER).map(({ index }) => index);
  const shape = `${plan.closed ? 'closed' : 'open'}, turn radius ${metres(plan.turnRadius)}`;
  const rows: Row[] = [
    ['Tour', `${counted(plan.visits.length, 'target')}, ${metres(plan.length)}, ${shape}`],
    ['Order', order.join(' ') + (plan.visits.length > order.length ? ' ...' : '')],
  ];
  if (plan.algorithm !== 'search') rows.push(['Algorithm', plan.algorithm]);
  if (plan.guarantee) rows.push(['Guarantee', plan.guarantee]);
  if (plan.skipped?.length) rows.push(['Left out', plan.skipped.join(' ')]);
  if (plan.request.fence?.zones.length) {
    const zones = counted(plan.request.fence.zones.length, 'zone');
    rows.push(['Fence', `${zones}, with a margin of ${metres(plan.fenceMargin ?? 0)}`]);
  }
  if (mission) {
    const { autopilot, items, maxItems, vehicle, predicted, plain } = mission;
    const speed = vehicle ? ` at ${figure(vehicle.airspeed, 1)} m/s` : '';
    rows.push(['Mission', `${figure(items.length)} of ${counted(maxItems, 'item')}, for ${autopilot}${speed}`]);
    if (predicted)
      rows.push(['Predicted', flightText(predicted) + (plain ? `; as plain waypoints ${flightText(plain)}` : '')]);
  }
  return rows;
}
