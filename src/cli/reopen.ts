import type { Command } from 'commander';
import { badInput } from '../errors.js';
import type { Exportable } from '../library/export.js';
import type { SavedPlan } from '../model/mission.js';
import { flagsOf, optionsOf } from './flags.js';
import { checkSavedPlan } from './saved-plan.js';
import { CHECKED_WITH, EFFORT, groupOf, SETTINGS } from './setting-list.js';
import { say, warn } from './terminal.js';

/** A flag that asks for another plan than the saved one is refused rather than ignored. */
function refuseChanges({ plan: { turnRadius, algorithm }, mission }: SavedPlan, command: Command): void {
  const made: Record<string, unknown> = { autopilot: mission?.autopilot, turnRadius, algorithm };
  const free: readonly string[] = [...EFFORT, ...(mission ? CHECKED_WITH : [])];
  const flags = flagsOf(command);
  const changed = SETTINGS.filter(
    ({ name }) => name in flags && flags[name] !== made[name] && groupOf(name) !== 'Link' && !free.includes(name),
  );
  if (changed.length === 0) return;
  const names = changed.map(({ flag }) => flag).join(' or ');
  throw badInput(`The input is a finished plan, which ${names} cannot change. Plan again from the file of targets.`);
}

/** A saved plan as it stands, with its mission checked again under the command's settings. */
export async function reopen(saved: SavedPlan, command: Command): Promise<Exportable> {
  refuseChanges(saved, command);
  const { plan, mission } = saved;
  await checkSavedPlan(plan);
  say(
    `The input is a finished plan, and is exported as it stands${mission ? ', once its mission is checked again' : ''}.`,
  );
  if (!mission) return saved;
  const { recheck } = await import('../library/checking/recheck.js');
  // The items start from their own home, whichever a config file names.
  const reopened = await recheck({ plan, mission }, { ...(await optionsOf(command)), home: undefined });
  warn(reopened.check.warnings);
  return reopened;
}
