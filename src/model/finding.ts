import type { LatLon } from './request.js';

/** The names that findings carry, and that `accept` takes. docs/check.md says what each holds a mission to. */
export const RULE_NAMES = [
  'fence',
  'ceiling',
  'floor',
  'ground',
  'slope',
  'low-turn',
  'autopilot',
  'commands',
  'range',
  'failsafe',
  'unchecked',
  'home',
  'aircraft',
] as const;

export type RuleName = (typeof RULE_NAMES)[number];

/** Something that the check holds against a mission. An error stops the mission, and a warning does not. */
export interface Finding {
  readonly severity: 'error' | 'warning';
  readonly rule: RuleName;
  /** The `seq` of the item that is being flown to or run. */
  readonly item: number;
  /** Names the item and the figure, and says what would mend it. */
  readonly message: string;
  /** Where it happens. */
  readonly position?: LatLon;
  /** An error that `accept` has made a warning. */
  readonly accepted?: boolean;
}

/** The names in a setting such as `fence,slope`. They may be none of `RULE_NAMES`. */
export function namesIn(accept = ''): string[] {
  return accept.split(/[\s,]+/).filter(Boolean);
}

/** The findings, with the errors of the accepted rules as warnings. */
export function withAccepted(findings: readonly Finding[], accept?: string): Finding[] {
  const names = namesIn(accept);
  return findings.map((finding) =>
    finding.severity === 'error' && names.includes(finding.rule)
      ? { ...finding, severity: 'warning', accepted: true }
      : finding,
  );
}

export const isError = ({ severity }: Finding): boolean => severity === 'error';

/** A finding as a line among a plan's warnings. */
export function findingText({ rule, message, accepted }: Finding): string {
  return accepted ? `Accepted (${rule}): ${message}` : message;
}
