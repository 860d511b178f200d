import { badInput } from '../../errors.js';
import { endsFlight } from '../../mavlink/commands.js';
import { withEndingOfCommands } from '../../mavlink/ending.js';
import { withOrderOfCommands } from '../../mavlink/order.js';
import { isGeographic, secondEnd } from '../../model/positions.js';
import type { PlanRequest, Target } from '../../model/request.js';
import type { PlannerSettings } from '../settings.js';
import { checkOrderSettings } from './check-order.js';
import { checkRequest } from './check-request.js';
import { parseStart } from './start-setting.js';

function withDefaults(target: Target, { visitRadius, runIn, leadIn }: PlannerSettings): Target {
  if (secondEnd(target)) return leadIn ? { ...target, runIn: target.runIn ?? leadIn } : target;
  const wide = visitRadius ? { ...target, radius: target.radius ?? visitRadius } : target;
  return runIn ? { ...wide, runIn: target.runIn ?? runIn } : wide;
}

/** The request, checked, with what the settings and its commands say of its targets and its start written in. */
export function applySettings(asked: PlanRequest, settings: PlannerSettings): PlanRequest {
  checkRequest(asked);
  const given = withEndingOfCommands(asked);
  const { floor = -Infinity, ceiling = Infinity } = settings;
  if (floor > ceiling) throw badInput(`The floor, ${floor} m, is above the ceiling, ${ceiling} m.`);

  const warnings = [...(given.warnings ?? [])];
  const ordered = withOrderOfCommands(given, (message, _, index) => warnings.push(`Target ${index}: ${message}`));
  checkOrderSettings({ ...given, targets: ordered }, settings);
  const request = warnings.length > 0 ? { ...given, warnings } : given;
  // A parachute opens over its own target, and not merely near it.
  const exact = request.landing?.some(endsFlight) ? ordered.length - 1 : -1;
  const targets = ordered.map((target, i) =>
    withDefaults(target, i === exact ? { ...settings, visitRadius: 0 } : settings),
  );
  const typed = settings.start === undefined ? undefined : parseStart(settings.start);
  if (!typed || request.start) return { ...request, targets };
  const { a, b, course } = typed;
  const start = isGeographic(targets[0]) ? { lat: a, lon: b, course } : { x: a, y: b, course };
  checkRequest({ targets: [targets[0]], start });
  return { ...request, targets, start };
}
