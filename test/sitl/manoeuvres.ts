// Hand-made missions, which between them hold each manoeuvre that the check's model knows.
import { CMD } from '../../src/mavlink/commands.js';

/** A command, its place in metres east and north of home, its height, and its first parameters. */
export type Row = [command: number, x?: number, y?: number, altitude?: number, ...params: number[]];

const { takeoff, waypoint, loiterTurns, loiterTime, loiterToAltitude, land, landStart, returnToLaunch } = CMD;
const { vtolTakeoff, vtolLand } = CMD;

export const MANOEUVRES = {
  loiters: [
    [takeoff, 0, 300, 60, 15],
    [waypoint, 700, 300, 100],
    [loiterTurns, 600, 1200, 100, 1, 0, 120],
    [waypoint, -300, 1200, 100],
    [loiterTime, -700, 500, 100, 20, 0, -1],
    [loiterToAltitude, 0, 500, 180, 0, -60, 0, 1],
    [waypoint, 700, 0, 180],
    [loiterTurns, 700, -700, 180, 1, 0, 40],
    [returnToLaunch],
  ],
  // It ends heading away from home.
  heights: [
    [takeoff, 0, 300, 100, 15],
    [waypoint, 0, 1200, 100],
    [waypoint, 600, 1200, 180],
    [waypoint, 600, 300, 60],
    [waypoint, 600, -200, 70],
    [waypoint, 1200, -200, 40],
    [returnToLaunch],
  ],
  // With a waypoint that is flown past, half a turn, and no RTL at its end.
  oddities: [
    [takeoff, 0, 300, 50, 15],
    [waypoint, 0, 700, 50, 0, 0, 150],
    [waypoint, -600, 700, 70, 0, 120],
    [loiterTurns, -600, 0, 70, 0.5, 0, -150, 1],
    [waypoint, 100, -500, 120],
    [waypoint, 700, -500, 150],
  ],
  circuit: [
    [takeoff, 0, 300, 40, 15],
    [waypoint, -400, -100, 80],
    [waypoint, -400, -800, 60],
    [waypoint, 0, -800, 45],
    [waypoint, 0, -400, 30],
    [land, 0, 0, 0],
  ],
  // The transition is away from where the aircraft faces, and the last leg begins with a corner.
  vertical: [
    [vtolTakeoff, 100, -100, 30],
    [waypoint, 400, -400, 60],
    [waypoint, 500, 100, 60],
    [vtolLand, 0, 100, 0],
  ],
  verticalReturn: [[vtolTakeoff, 0, 150, 40], [waypoint, 0, 500, 70], [waypoint, 400, 700, 70], [returnToLaunch]],
  px4Loiters: [
    [takeoff, 0, 300, 40],
    [waypoint, 400, 300, 60],
    [loiterTime, 400, 800, 60, 20, 1, 100, 1],
    [loiterToAltitude, -100, 800, 110, 0, -60],
    [waypoint, -400, 300, 90],
    [landStart],
    [loiterToAltitude, -80, -500, 35, 1, -80, 0, 1],
    [land, 0, 0, 0],
  ],
  px4Return: [[takeoff, 0, 300, 50], [waypoint, 0, 500, 50], [waypoint, 400, 500, 70], [returnToLaunch]],
} satisfies Record<string, Row[]>;
