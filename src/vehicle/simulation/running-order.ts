import { CMD } from '../../mavlink/commands.js';
import { param } from '../../mavlink/parameters.js';
import type { Command } from '../../model/request.js';

/** The index that a command jumps to: −1 where there is no such item, and undefined where it is no jump. */
export function jumpTarget(commands: readonly Command[], command: Command): number | undefined {
  if (command.command === CMD.jump) return param(command, 1) in commands ? param(command, 1) : -1;
  if (command.command !== CMD.jumpToTag) return undefined;
  return commands.findIndex((other) => other.command === CMD.tag && param(other, 1) === param(command, 1));
}

/**
 * The indices of the commands in the order that they run. A loop is gone round once more, which flies every leg and
 * corner that it has. `endless` tells that the list stops in a loop that is never left.
 */
export function runningOrder(commands: readonly Command[], first: number): { order: number[]; endless: boolean } {
  const order: number[] = [];
  /** For each jump that has been taken, how many counted jumps had been used up by then. */
  const taken = new Map<number, number>();
  let usedUp = 0;
  for (let i = first; i < commands.length;) {
    order.push(i);
    const target = jumpTarget(commands, commands[i]);
    const repeats = param(commands[i], 2);
    if (target === undefined || repeats === 0 || (taken.has(i) && repeats > 0)) i++;
    // Nothing has changed since the last time here, so nothing ever will.
    else if (taken.get(i) === usedUp) return { order, endless: true };
    else if (target < 0) break;
    else {
      if (repeats > 0) usedUp++;
      taken.set(i, usedUp);
      i = target;
    }
  }
  return { order, endless: false };
}
