import { distance } from '../geometry/pose.js';
import { CMD, isFlown, isLanding, isTakeoff } from '../mavlink/commands.js';
import { heightOf } from '../mavlink/parameters.js';
import type { Command } from '../model/request.js';
import { elevationOf, pointOf, type Field } from '../vehicle/simulation/field.js';

/** The items on whose legs an aircraft is meant to be low. */
export interface Approaches {
  /** Each landing, and all from its DO_LAND_START. */
  readonly marked: ReadonlySet<number>;
  /** Those, and where there is no such marker, the last few waypoints as long as each is lower than the one before. */
  readonly likely: ReadonlySet<number>;
}

/** An approach with no marker has at most this many waypoints, within this far of its landing. */
const [MOST_WAYPOINTS, REACH] = [3, 1000];

export function approachesOf(commands: readonly Command[], field: Field): Approaches {
  const marked = new Set<number>();
  const likely = new Set<number>();
  const heightAt = (item: number): number => elevationOf(heightOf(commands[item]), field.home).value;
  let since: number[] = [];
  commands.forEach((command, item) => {
    if (isTakeoff(command)) since = [];
    else if (isFlown(command) || command.command === CMD.landStart) since.push(item);
    if (!isLanding(command)) return;

    const marker = since.findLastIndex((other) => commands[other].command === CMD.landStart);
    for (const other of since.slice(marker)) marked.add(other);
    const touchdown = pointOf(command, field);
    for (let i = since.length - 2; marker < 0 && i > 0 && i >= since.length - 1 - MOST_WAYPOINTS; i--) {
      const point = pointOf(commands[since[i]], field);
      if (!point || !touchdown || distance(point, touchdown) > REACH || heightAt(since[i]) >= heightAt(since[i - 1]))
        break;
      likely.add(since[i]);
    }
    since = [];
  });
  return { marked, likely: new Set([...marked, ...likely]) };
}
