// Says what the other rules could not look at, so that their silence is not taken for approval.
import { isFlown } from '../../mavlink/commands.js';
import { heightOf } from '../../mavlink/parameters.js';
import { AUTOPILOTS } from '../../vehicle/vehicle.js';
import type { Evidence, Fault } from '../rule.js';

export function* uncheckedRule({ commands, vehicle, field, flights, fence, limits }: Evidence): Generator<Fault> {
  const warning = (item: number, message: string): Fault => ({ severity: 'warning', item, message });
  const [flight] = flights;
  if (!flight) return yield warning(0, 'No item has a place to fly to, so there is no flight to check.');
  const [start] = flight.samples;
  if (start.phase !== 'takeoff' && !flight.startedInFlight && field.home) {
    yield warning(start.item, `The mission has no takeoff, so the way to item ${start.item} is not checked.`);
  }
  const hasLimits = fence || limits.ceiling !== undefined || limits.floor !== undefined;
  for (const { item, message } of flights.flatMap(({ gaps }) => gaps)) {
    if (hasLimits || field.home) yield warning(item, message);
  }

  const reached = new Set(flights.flatMap(({ steps }) => steps.map(({ item }) => item)));
  const unreached = [...commands.keys()].filter(
    (item) => item > start.item && isFlown(commands[item]) && !reached.has(item),
  );
  if (unreached.length > 0) {
    const others = unreached.length > 1 ? ` and ${unreached.length - 1} more after it` : '';
    yield warning(
      unreached[0],
      `The mission never comes to item ${unreached[0]}${others} by itself, so what is flown from there is not checked.`,
    );
  }

  const first = AUTOPILOTS[vehicle.autopilot].storesHome ? 1 : 0;
  const firstIn = (frame: string): number =>
    commands.findIndex(
      (command, item) => item >= first && isFlown(command) && heightOf(command).altitudeFrame === frame,
    );
  const [sea, terrain] = [firstIn('sea'), firstIn('terrain')];
  if (sea >= 0 && field.home?.altitude === undefined) {
    yield warning(
      sea,
      `Heights above sea level, as of item ${sea}, are not checked against the ground, the floor or the ceiling: home's own height is not known. Set home to LAT,LON,ALT.`,
    );
  }
  if (terrain >= 0) {
    yield warning(
      terrain,
      `Heights above terrain, as of item ${terrain}, are checked as if the ground were level with home.`,
    );
  }
}
