// The autopilot stores every item, takes the mission as a whole, and flies it on the wing.
import { commandName, isKnown } from '../../mavlink/commands.js';
import { heightOf } from '../../mavlink/parameters.js';
import { isStoredBy, keptBy, refusedNaN } from '../../mavlink/storage.js';
import { pointOf } from '../../vehicle/simulation/field.js';
import { jumpTarget } from '../../vehicle/simulation/running-order.js';
import { AUTOPILOTS } from '../../vehicle/vehicle.js';
import { metres, type Evidence, type Fault } from '../rule.js';

const NAMES = { ardupilot: 'ArduPilot', px4: 'PX4' };
/** A VTOL that hovers further than this was surely meant to fly on its wing. */
const LONGEST_HOVER = 500;

function* unstored({ commands, vehicle: { autopilot }, field }: Evidence): Generator<Fault> {
  for (const [item, command] of commands.entries()) {
    const at = pointOf(command, field);
    if (jumpTarget(commands, command) === -1) {
      yield {
        severity: 'error',
        item,
        message: `Item ${item} jumps to an item that is not there. Mend its first parameter.`,
      };
    }
    const unset = refusedNaN(autopilot, command);
    if (unset) {
      const message = `${NAMES[autopilot]} would refuse item ${item}: its parameter ${unset} is NaN. Make it 0.`;
      yield { severity: 'error', item, at, message };
    }
    if (isStoredBy(autopilot, command)) continue;
    if (!isKnown(command)) {
      const message = `Item ${item} is ${commandName(command.command)}, which ${NAMES[autopilot]} is not known to store, and is not checked.`;
      yield { severity: 'warning', item, message };
      continue;
    }
    let reason = `it takes no ${commandName(command.command)} (command ${command.command})`;
    if (keptBy(autopilot, command) === undefined) reason += '. Take it out';
    else if (at && heightOf(command).altitudeFrame === 'terrain') {
      reason = 'it takes no heights above terrain; give them above home or sea level';
    } else reason += ` in frame ${command.frame}`;
    yield { severity: 'error', item, at, message: `${NAMES[autopilot]} would refuse item ${item}: ${reason}.` };
  }
}

function* longHover({ flights }: Evidence): Generator<Fault> {
  const samples = flights[0]?.samples ?? [];
  const hovered = samples.reduce(
    (sum, { phase, distance }, i) => sum + (phase === 'hover' ? distance - (samples[i - 1]?.distance ?? 0) : 0),
    0,
  );
  const at = samples.find(({ phase }) => phase === 'hover');
  if (!at || hovered <= LONGEST_HOVER) return;
  const message = `From item ${at.item} on, the VTOL hovers for ${metres(hovered)}. Take off with VTOL_TAKEOFF, or add a DO_VTOL_TRANSITION to the wing.`;
  yield { severity: 'error', item: at.item, at, message };
}

export function* autopilotRule(evidence: Evidence): Generator<Fault> {
  const { commands, vehicle, field, limits } = evidence;
  yield* unstored(evidence);
  const facts = { glideSlope: limits.glideSlope, home: field.home };
  for (const { item, message, certain } of AUTOPILOTS[vehicle.autopilot].objections(commands, vehicle, facts)) {
    yield { severity: certain ? 'error' : 'warning', item, message, at: pointOf(commands[item], field) };
  }
  yield* longHover(evidence);
}
