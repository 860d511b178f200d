// Runs a mission's commands as AP_Mission.cpp does, on an aircraft that flies straight at each waypoint. It shares no
// code with the planner, and is too simple to say more than roughly where a command runs.
import { localPlane } from '../../src/earth/local-plane.js';
import type { Mission, MissionItem } from '../../src/index.js';

const plane = localPlane({ lat: 47, lon: 8 });
const TICK = 0.1;

export const place = (lat: number, lon: number) => plane.toLocal({ lat, lon });

export interface Event {
  readonly item: MissionItem;
  readonly seconds: number;
  readonly x: number;
  readonly y: number;
}

/** The commands that run, and those that are dropped. */
export function eventsOf({ items }: Pick<Mission, 'items'>, speed = 22) {
  const events: Event[] = [];
  const dropped: MissionItem[] = [];
  let [x, y, seconds] = [0, 0, 0];
  let queue: MissionItem[] = [];
  const start = () => events.push({ item: queue.shift()!, seconds, x, y });

  for (const item of [...items.slice(1), undefined]) {
    if (item && item.command > 95) {
      queue.push(item);
      continue;
    }
    let running: Event | undefined = queue.length > 0 ? events[start() - 1] : undefined;
    // A takeoff has all the time that is needed; a return, and the end of the list, have none.
    while (item?.command === 22 && queue.length > 0) start();
    const goal = item && item.command !== 22 && item.x ? place(item.x / 1e7, item.y / 1e7) : { x, y };
    const toGo = () => Math.hypot(goal.x - x, goal.y - y);
    while (toGo() > Math.max(item?.param2 || 50, speed * TICK)) {
      const share = (speed * TICK) / toGo();
      [x, y, seconds] = [x + share * (goal.x - x), y + share * (goal.y - y), seconds + TICK];
      if (!running) running = queue.length > 0 ? events[start() - 1] : undefined;
      else if (running.item.command === 112)
        running = seconds - running.seconds > running.item.param1 ? undefined : running;
      else running = running.item.command === 114 && toGo() >= running.item.param1 ? running : undefined;
    }
    dropped.push(...queue);
    queue = [];
  }
  return { events, dropped };
}
