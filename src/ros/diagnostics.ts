import { auditTime, combineLatest, filter, map, scan, startWith, timer, type Observable } from 'rxjs';
import { ErrorCode } from '../errors.js';
import { advertise, now, type Node } from './graph.js';
import type { Outputs } from './messages/outputs.js';
import type { DiagnosticStatus } from './messages/types.js';
import type { State } from './planning.js';
import type { LinkState } from './vehicle-link.js';

/** From diagnostic_msgs/DiagnosticStatus. */
const OK = 0;
const WARN = 1;
const ERROR = 2;

const PERIOD_MS = 1000;

interface Report {
  readonly level: number;
  readonly message: string;
  readonly values: Record<string, string | number | boolean | undefined>;
}

/** How an upload is going, or how it ended. */
export interface UploadState {
  readonly id: string;
  readonly text: string;
  readonly failed?: boolean;
  /** What the check with the vehicle, or the link, doubts of a mission that it now holds. */
  readonly warnings?: readonly string[];
}

function planningReport(state: State<Outputs>): Report {
  const values = { state: state.kind, request_id: state.job?.id };
  switch (state.kind) {
    case 'idle':
      return { level: OK, message: 'Waiting for waypoints', values };
    case 'planning':
      return { level: OK, message: 'Planning', values };
    case 'failed': {
      const { code, message } = state.error;
      return { level: code === ErrorCode.Cancelled ? WARN : ERROR, message, values: { ...values, error_code: code } };
    }
    case 'planned': {
      const { length, turnRadius, warnings } = state.result.plan;
      const { findings = [], refusal } = state.result;
      const found = findings.map(({ severity, rule, item, message }) => `${severity} ${rule} item ${item}: ${message}`);
      return {
        level: refusal ? ERROR : warnings.length > 0 ? WARN : OK,
        message: refusal ?? summaryOf(state.result),
        values: {
          ...values,
          length,
          turn_radius: turnRadius,
          warnings: warnings.join('\n'),
          findings: found.join('\n'),
        },
      };
    }
  }
}

export function summaryOf({ plan, mission }: Outputs): string {
  const items = mission ? `, ${mission.items.length} mission items` : '';
  return `${plan.visits.length} targets in ${plan.length.toFixed(0)} m at a turn radius of ${+plan.turnRadius.toFixed(1)} m${items}`;
}

function linkReport(link: LinkState, upload?: UploadState): Report {
  const values = {
    state: link.kind,
    upload_request_id: upload?.id,
    upload: upload?.text,
    upload_warnings: upload?.warnings?.join('\n'),
  };
  if (link.kind === 'off') return { level: OK, message: 'No link is set', values };
  if (link.kind === 'connecting') return { level: WARN, message: 'Waiting for the vehicle', values };
  if (link.kind === 'lost') return { level: ERROR, message: link.reason, values };
  const { autopilot, systemId } = link.report;
  return {
    level: upload?.failed ? ERROR : OK,
    message: upload?.failed ? upload.text : 'Connected',
    values: { ...values, autopilot, system_id: systemId, armed: link.armed },
  };
}

/** Publishes /diagnostics at each change, and once a second. */
export function publishDiagnostics(
  node: Node,
  planning: Observable<State<Outputs>>,
  link: Observable<LinkState>,
  uploads: Observable<UploadState>,
): void {
  const publisher = advertise(node, 'diagnostic_msgs/DiagnosticArray', '/diagnostics', 'stream');
  const fullName = node.getFullyQualifiedName();
  const status = (task: string, { level, message, values }: Report): DiagnosticStatus => ({
    level,
    name: `${fullName.slice(1)}: ${task}`,
    message,
    hardware_id: fullName,
    values: Object.entries(values).map(([key, value]) => ({ key, value: String(value ?? '') })),
  });

  const planningReports = planning.pipe(
    filter((state) => state.kind !== 'planning' || !state.progress),
    map(planningReport),
    scan((last, report) => {
      const lastError = report.level === ERROR ? report.message : last.values.last_error;
      return { ...report, values: { ...report.values, last_error: lastError } };
    }),
  );
  const linkReports = combineLatest([link, uploads.pipe(auditTime(100), startWith(undefined))], linkReport);
  combineLatest([planningReports, linkReports, timer(0, PERIOD_MS)]).subscribe(([planningNow, linkNow]) =>
    publisher.publish({
      header: { stamp: now(node) },
      status: [status('planning', planningNow), status('link', linkNow)],
    }),
  );
}
