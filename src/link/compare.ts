import { factsOf } from '../mavlink/commands.js';
import { ALTITUDE_FRAMES, FRAME } from '../mavlink/frames.js';
import { keepsPosition, keptBy } from '../mavlink/storage.js';
import type { Autopilot, MissionItem } from '../model/mission.js';

const PARAMETERS = ['param1', 'param2', 'param3', 'param4', 'x', 'y', 'z'] as const;

/** ArduPilot cuts lengths to whole centimetres, and a rally point's altitude to whole metres. */
const CENTIMETRE = 0.011;
const WHOLE = 0.999;

const near = (stored: number, sent: number, tolerance = 0): boolean =>
  Math.abs(stored - sent) <= tolerance + 1e-6 * Math.abs(sent);

/** For each letter of the table's `Kept`: whether a stored value is what the autopilot makes of the one sent. */
const AGREES: Record<string, (stored: number, sent: number) => boolean> = {
  '-': () => true,
  f: near,
  w: (stored, sent) => near(stored, sent, WHOLE),
  b: (stored, sent) => near(stored, Math.min(sent, 255), WHOLE),
  c: (stored, sent) => near(stored, sent, CENTIMETRE),
  r: (stored, sent) => near(stored, sent, Math.abs(sent) > 255 ? 10 : WHOLE),
  y: (stored, sent) => stored > 0 === sent > 0,
  s: (stored, sent) => stored < 0 === sent < 0,
  a: (stored, sent) => Math.abs(Math.sin(((stored - sent) * Math.PI) / 360)) < 1e-4,
};

/** The first way in which the stored items differ from those sent, beyond the autopilot's rounding. */
export function firstDifference(
  sent: readonly MissionItem[],
  stored: readonly MissionItem[],
  autopilot: Autopilot | undefined,
): string | undefined {
  if (stored.length !== sent.length) return `it has ${stored.length} items, not ${sent.length}`;
  for (const [seq, item] of sent.entries()) {
    // ArduPilot keeps its own home as item 0 of a mission.
    if (autopilot === 'ardupilot' && seq === 0 && factsOf(item)?.role === 'waypoint') continue;
    const field = differingField(item, stored[seq], autopilot);
    if (field) return `item ${seq} has ${field} ${stored[seq][field]}, not ${item[field]}`;
  }
  return undefined;
}

/** An autopilot of another make is held to what both of those that are known would keep. */
function differingField(sent: MissionItem, stored: MissionItem, autopilot?: Autopilot): keyof MissionItem | undefined {
  if (stored.command !== sent.command) return 'command';
  if (!autopilot) return differingField(sent, stored, 'px4') && differingField(sent, stored, 'ardupilot');
  const placed = keepsPosition(autopilot, sent) && (autopilot === 'ardupilot' || sent.frame !== FRAME.mission);
  const kept = [...(keptBy(autopilot, sent) ?? '')];
  // NaN asks for a default, so anything may come back.
  const changed = kept.findIndex((letter, i) => {
    const value = sent[PARAMETERS[i]];
    return !Number.isNaN(value) && !AGREES[letter](stored[PARAMETERS[i]], value);
  });
  return (placed ? differingPlace(sent, stored, autopilot) : undefined) ?? PARAMETERS[changed];
}

function differingPlace(sent: MissionItem, stored: MissionItem, autopilot: Autopilot): keyof MissionItem | undefined {
  if (Math.abs(stored.x - sent.x) > 1) return 'x';
  if (Math.abs(stored.y - sent.y) > 1) return 'y';
  const role = factsOf(sent)?.role;
  if (role === 'fence') return undefined;
  // The _INT frames mean the same as the plain ones, and each autopilot answers with its favourite.
  if (sent.frame !== FRAME.mission && ALTITUDE_FRAMES[stored.frame] !== ALTITUDE_FRAMES[sent.frame]) return 'frame';
  const tolerance = role === 'rally' && autopilot === 'ardupilot' ? WHOLE : CENTIMETRE;
  return Number.isNaN(sent.z) || near(stored.z, sent.z, tolerance) ? undefined : 'z';
}
