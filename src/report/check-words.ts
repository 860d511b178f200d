// What the terminal and the report say of a check, so that they say the same.
import type { CheckedMission } from '../model/checked-mission.js';
import { isError, type Finding } from '../model/finding.js';
import { counted, figure, lengthText } from './figures.js';

/** A name and a unit for each setting that may be assumed, those that move the track most first. */
const ASSUMABLE: Record<string, [name: string, unit: string]> = {
  airspeed: ['airspeed', ' m/s'],
  bankAngle: ['roll limit', '°'],
  loiterRadius: ['loiter radius', ' m'],
  rtlAltitude: ['RTL height', ' m'],
  rtlRadius: ['RTL radius', ' m'],
  waypointRadius: ['waypoint radius', ' m'],
  glideSlope: ['glide slope', '°'],
  climbRate: ['climb rate', ' m/s'],
  sinkRate: ['sink rate', ' m/s'],
  navPeriod: ['guidance period', ' s'],
  navDamping: ['guidance damping', ''],
};

export function assumedTexts(assumed: Readonly<Record<string, number>>): string[] {
  return [...new Set([...Object.keys(ASSUMABLE), ...Object.keys(assumed)])]
    .filter((setting) => setting in assumed)
    .map((setting) => {
      const [name, unit] = ASSUMABLE[setting] ?? [setting, ''];
      return `${name} ${figure(assumed[setting], 2)}${unit}`;
    });
}

/** Like "1 error, 2 warnings, accepted: fence". */
export function outcomeText(findings: readonly Finding[]): string {
  const errors = findings.filter(isError).length;
  const accepted = findings.filter((finding) => finding.accepted);
  const warnings = findings.length - errors - accepted.length;
  const rules = [...new Set(accepted.map(({ rule }) => rule))].join(', ');
  const parts = [
    errors > 0 && counted(errors, 'error'),
    accepted.length > 0 && `${counted(accepted.length, 'accepted error')} (${rules})`,
    warnings > 0 && counted(warnings, 'warning'),
  ];
  return parts.filter(Boolean).join(', ') || 'nothing found';
}

export function roomText(leastRoom: number): string {
  const length = lengthText(Number(Math.abs(leastRoom).toFixed(1)));
  if (leastRoom > 0) return `${length} from the fence at the nearest`;
  return leastRoom < 0 ? `up to ${length} beyond the fence` : 'across the fence';
}

export function windText(wind?: string): string {
  return wind ? `wind ${wind.replace('@', ' m/s from ')}°` : 'no wind';
}

export function limitTexts({ limits, zones }: CheckedMission): string[] {
  const { fenceMargin, ceiling, floor, climbAngle, descentAngle, turnHeight } = limits;
  return [
    zones.length > 0 && `${counted(zones.length, 'fence zone')} with a margin of ${lengthText(fenceMargin)}`,
    ceiling !== undefined && `ceiling ${figure(ceiling, 1)} m`,
    floor !== undefined && `floor ${figure(floor, 1)} m`,
    `climb ${figure(climbAngle, 1)}°`,
    `descent ${figure(descentAngle, 1)}°`,
    `no turn below ${figure(turnHeight, 1)} m`,
  ].filter((text) => text !== false);
}

/** What the silence of the findings says nothing about. The rule `unchecked` adds what is particular to the mission. */
export function notCheckedTexts({ zones, limits, wind, home }: CheckedMission): string[] {
  return [
    zones.length === 0 && 'a fence, as none is given (--fence)',
    limits.ceiling === undefined && 'a ceiling, as none is set (--ceiling)',
    !wind && 'wind, as none is set (--wind)',
    !home && 'the way from and to home, which is not known (--home)',
    'terrain, obstacles, gusts and the battery',
  ].filter((text) => text !== false);
}

/** Each finding with a short name, like E1 or W3, by which the list, the map and the terminal call it. */
export function labelled(findings: readonly Finding[]): (Finding & { readonly label: string })[] {
  const counts = { error: 0, warning: 0 };
  return findings.map((finding) => ({
    ...finding,
    label: `${isError(finding) ? 'E' : 'W'}${++counts[finding.severity]}`,
  }));
}

export function kindText({ severity, accepted }: Finding): string {
  return accepted ? 'accepted error' : severity;
}
