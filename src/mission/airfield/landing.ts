// How a mission ends: with the input's landing or parachute, with a landing at home, or with RTL.
import { CMD, endsFlight, isFlown, isLanding, isNavigation, roleOf } from '../../mavlink/commands.js';
import { commandAt, plainCommand, positionOf } from '../../mavlink/parameters.js';
import type { Procedure } from '../../model/airfield.js';
import type { Command } from '../../model/request.js';
import { AUTOPILOTS } from '../../vehicle/vehicle.js';
import { finalLoiter } from './final-loiter.js';
import { keptLanding } from './kept-landing.js';
import { returnToLaunch } from './return.js';
import { landingHeadings } from './runway.js';
import { straightApproach } from './straight-approach.js';
import type { Surroundings } from './surroundings.js';
import { verticalLanding } from './vertical-landing.js';

function after(commands: readonly Command[], landing: Procedure): Procedure {
  return { ...landing, commands: [...commands, ...landing.commands] };
}

/** Without a DO_LAND_START, PX4's failsafe return goes straight to the landing point. With one, ArduPlane may not arm. */
function marked({ vehicle }: Surroundings, landing: Procedure): Procedure {
  const needsMarker = vehicle.autopilot === 'px4' && !landing.commands.some(({ command }) => command === CMD.landStart);
  return needsMarker ? after([plainCommand(CMD.landStart)], landing) : landing;
}

export function landingOf(around: Surroundings, open: boolean): Procedure {
  const { request, settings, vehicle } = around;
  const { landing = [], home } = request;
  const autopilot = AUTOPILOTS[vehicle.autopilot];
  const land = landing.find((command) => isLanding(command) && (home || positionOf(command)));
  const end = landing.findIndex(endsFlight);
  if (end >= 0 && !land && settings.ending === undefined) return { commands: landing, endsAtTarget: true };

  const returns = landing.some((command) => roleOf(command) === 'return');
  const usual =
    vehicle.airframe === 'vtol' && !(returns && autopilot.stock.ending === 'rtl') ? 'land' : autopilot.stock.ending;
  const ending = settings.ending ?? (land ? 'land' : usual);
  if (land && ending === 'land') return marked(around, keptLanding(around, landing, land));
  if (land || end >= 0)
    around.warn(`The input's ${land ? 'landing' : 'end of the flight'} was left out, as the ending is ${ending}.`);

  if (open && settings.saferReturn === 'led')
    around.warn('RTL would leave the fence from the end of the open path, so the path goes on to where RTL leads.');
  // What the input does at its very end, other than fly or land, is still done.
  const closing = land
    ? []
    : landing.filter((c) => !isFlown(c) && !isNavigation(c) && !endsFlight(c) && roleOf(c) !== 'marker');
  if (ending === 'rtl' || !home)
    return after(
      closing,
      settings.saferReturn === 'loiter' ? finalLoiter(around) : returnToLaunch(around, open && !settings.saferReturn),
    );
  const place = { lat: home.lat, lon: home.lon };
  const added =
    vehicle.airframe === 'vtol'
      ? verticalLanding(around, commandAt(CMD.vtolLand, place))
      : straightApproach(around, commandAt(CMD.land, place), landingHeadings(around));
  return after(closing, marked(around, added));
}
