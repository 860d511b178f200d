import { ErrorCode, PlannerError } from '../../errors.js';
import { isError, type Finding } from '../../model/finding.js';

const MOST_TOLD = 4;

/** The error that stops a mission with these findings, if they stop it. */
export function refusalOf(findings: readonly Finding[], ...more: string[]): PlannerError | undefined {
  const errors = findings.filter(isError);
  if (errors.length === 0) return undefined;
  const rules = [...new Set(errors.map(({ rule }) => rule))];
  // The first of each rule is told before the second of any.
  const firsts = rules.flatMap((rule) => errors.find((error) => error.rule === rule) ?? []);
  const told = [...new Set([...firsts, ...errors])].slice(0, Math.max(MOST_TOLD, rules.length));
  const rest = errors.length - told.length;
  const sentences = [
    ...told.map(({ message }) => message),
    ...(rest > 0 ? [`The check has ${rest} more like these.`] : []),
    `To fly it all the same, set --accept ${rules.join(',')}.`,
    ...more,
  ];
  // What an autopilot would not take is a fault of the input.
  return new PlannerError(errors[0].rule === 'autopilot' ? ErrorCode.BadInput : ErrorCode.NoPlan, sentences.join(' '));
}
