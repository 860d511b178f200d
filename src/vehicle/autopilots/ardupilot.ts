import { CMD } from '../../mavlink/commands.js';
import { forArdupilot } from '../../mavlink/translate.js';
import { l1, lookAhead } from '../guidance/l1.js';
import type { AutopilotModel } from './autopilot.js';

/** The items that a wing board with an F405 stores. */
const SMALL_BOARD = 308;

export const ardupilot: AutopilotModel = {
  guidance: l1,
  stock: {
    airspeed: 22,
    bankAngle: 65,
    navPeriod: 15,
    navDamping: 0.75,
    waypointRadius: 50,
    turnEfficiency: 0.69,
    rollLag: 0.1,
    maxItems: 655,
    ending: 'rtl',
  },
  storesHome: true,

  // L1 turns only once it is off its leg, so it must be given each leg early. Radii are whole metres up to 255.
  acceptance(vehicle, late) {
    if (late) return { lead: 1, early: 0 };
    const tightest = lookAhead(vehicle, vehicle.airspeed) / (4 * vehicle.navDamping ** 2 * vehicle.turnEfficiency);
    const lead = Math.min(255, Math.ceil(0.88 * tightest));
    return { lead, early: lead };
  },

  adapt: forArdupilot,

  refusals: () => [],

  doubts(commands) {
    const doubts = [];
    if (commands.some(({ command }) => command === CMD.landStart)) {
      doubts.push("With the input's DO_LAND_START, ArduPlane will not arm while RTL_AUTOLAND is 0.");
    }
    if (commands.length > SMALL_BOARD) {
      doubts.push(
        `The mission has ${commands.length} items; F405 boards store ${SMALL_BOARD}. maxItems sets the budget.`,
      );
    }
    return doubts;
  },
};
