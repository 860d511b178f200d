// Most state need only be in force by the next waypoint. This finds the state that must be set where the input sets it.
import { CMD, isFlown, roleOf } from '../../../mavlink/commands.js';
import { param } from '../../../mavlink/parameters.js';
import { clearsState, isTrigger, startsPictures } from '../../../mavlink/state.js';
import type { Command } from '../../../model/request.js';
import type { Item } from './item.js';
import { isCarried } from './phases.js';

/** With no camera running, a trigger distance of 0 that asks for a picture is only that picture. */
export const isSnapshot = (command: Command, state: readonly Command[]): boolean =>
  command.command === CMD.triggerDistance &&
  clearsState(command) &&
  param(command, 3) === 1 &&
  !state.some(startsPictures);

/**
 * The items whose moment matters, and not only that they are in force by the next waypoint: all on a leg that has a
 * wait, and those that prepare for a later command of their leg, as a gimbal is pointed before a picture.
 */
export function timedIn(items: readonly Item[]): Set<Item> {
  const legs: Item[][] = [[]];
  for (const item of items) {
    if (isFlown(item)) legs.push([]);
    else legs[legs.length - 1].push(item);
  }
  const prepares = (item: Item): boolean => !isTrigger(item) && item.command !== CMD.changeSpeed && !item.survey;
  return new Set(
    legs.flatMap((leg) => {
      if (leg.some((item) => roleOf(item) === 'wait')) return leg;
      const acts = leg.findLastIndex((item) => (isCarried(item) && roleOf(item) !== 'state') || isSnapshot(item, []));
      return leg.slice(0, acts + 1).filter(prepares);
    }),
  );
}
