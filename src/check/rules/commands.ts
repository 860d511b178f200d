// ArduPlane runs the commands between two waypoints one by one while it flies that leg, and drops those that are still
// waiting when the second waypoint is accepted. PX4 drops none.
import { CMD, commandName, isNavigation, roleOf } from '../../mavlink/commands.js';
import { param } from '../../mavlink/parameters.js';
import { distance } from '../../geometry/pose.js';
import type { SimulatedFlight } from '../../vehicle/simulation/record.js';
import { pointOf } from '../../vehicle/simulation/field.js';
import type { Evidence, Fault } from '../rule.js';

/** Each takes two turns of a loop that runs ten times a second. */
const COMMAND_SECONDS = 0.2;

/** When the aircraft first comes within that distance of the waypoint that it flies to. Infinity if it is done before. */
function secondsWithin(flight: SimulatedFlight, step: number, reach: number, { commands, field }: Evidence): number {
  const { item, seconds } = flight.steps[step];
  const goal = pointOf(commands[item], field);
  const near =
    goal && flight.samples.find((at) => at.item === item && at.seconds >= seconds && distance(at, goal) < reach);
  return near?.seconds ?? Infinity;
}

function* onFlight(flight: SimulatedFlight, evidence: Evidence): Generator<Fault> {
  const { commands, field } = evidence;
  const { steps, samples } = flight;
  let waiting: number[] = [];
  for (let step = 0; step <= steps.length; step++) {
    const item: number | undefined = steps[step]?.item;
    if (item !== undefined && !isNavigation(commands[item])) {
      if (!['jump', 'marker'].includes(roleOf(commands[item]))) waiting.push(item);
      continue;
    }
    // With no leg to fly, as before RTL or at the end of the list, there is time for one command alone.
    const hasLeg = item !== undefined && roleOf(commands[item]) !== 'return';
    const begun = steps[step]?.seconds ?? 0;
    const last = samples[samples.length - 1];
    const isEndless =
      hasLeg && (commands[item].command === CMD.loiterUnlimited || roleOf(commands[item]) === 'manoeuvre');
    const ended = isEndless ? Infinity : hasLeg ? (steps[step + 1]?.seconds ?? last.seconds) : begun;
    let clock = begun;
    for (const [place, other] of waiting.entries()) {
      const command = commands[other];
      if (place > 0 && clock >= ended && roleOf(command) !== 'wait') {
        const why = hasLeg
          ? `the leg to item ${item} takes ${(ended - begun).toFixed(1)} s, and the commands before it take longer. Make the leg longer`
          : 'only one command runs after the last waypoint. Put a waypoint after it';
        const message = `Item ${other}, ${commandName(command.command)}, has no time to run: ${why}.`;
        yield { severity: 'error', item: other, at: hasLeg ? pointOf(commands[item], field) : undefined, message };
        break;
      }
      if (command.command === CMD.conditionDelay) clock += Math.max(0, param(command, 1));
      if (command.command === CMD.conditionDistance && hasLeg) {
        clock = Math.max(clock, secondsWithin(flight, step, param(command, 1), evidence));
      }
      clock += COMMAND_SECONDS;
    }
    waiting = [];
  }
}

export function* commandsRule(evidence: Evidence): Generator<Fault> {
  if (evidence.vehicle.autopilot !== 'ardupilot') return;
  for (const flight of evidence.flights) yield* onFlight(flight, evidence);
}
