import { paramsOf } from '../../mavlink/items.js';
import type { Mission } from '../../model/mission.js';

function formatParam(value: number, index: number): string {
  if (Number.isNaN(value)) return 'nan';
  return index === 4 || index === 5 ? value.toFixed(7) : String(Number(value.toFixed(6)));
}

/** QGC WPL 110: the items as they are uploaded, so with a home row for ArduPilot and none for PX4. */
export function formatWpl({ items }: Mission): string {
  const rows = items.map((item) => {
    const { seq, current, frame, command, autocontinue } = item;
    return [seq, current, frame, command, ...paramsOf(item).map(formatParam), autocontinue].join('\t');
  });
  return ['QGC WPL 110', ...rows, ''].join('\n');
}
