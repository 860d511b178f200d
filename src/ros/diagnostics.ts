import { auditTime, combineLatest, filter, map, scan, startWith, timer, withLatestFrom, type Observable } from 'rxjs';
import { ErrorCode } from '../errors.js';
import type { Mission } from '../model/mission.js';
import { expectedMissText } from '../report/range-words.js';
import { windChange } from '../vehicle/wind.js';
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
/** An estimate wanders by this many metres a second in a steady wind. */
const WIND_NOISE = 0.3;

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
      const { mission, findings = [], refusal } = state.result;
      const found = findings.map(({ severity, rule, item, message }) => `${severity} ${rule} item ${item}: ${message}`);
      return {
        level: refusal ? ERROR : warnings.length > 0 ? WARN : OK,
        message: refusal ?? summaryOf(state.result),
        values: {
          ...values,
          length,
          turn_radius: turnRadius,
          miss_bounds: mission?.predicted?.missBounds?.map((miss) => miss.toFixed(1)).join(' '),
          aircraft_measured: mission?.doubt?.measured,
          warnings: warnings.join('\n'),
          findings: found.join('\n'),
        },
      };
    }
  }
}

export function summaryOf({ plan, mission }: Outputs): string {
  const items = mission ? `, ${mission.items.length} mission items` : '';
  const miss = mission && expectedMissText(mission);
  return `${miss ? `Miss ${miss}. ` : ''}${plan.visits.length} targets in ${plan.length.toFixed(0)} m at a turn radius of ${+plan.turnRadius.toFixed(1)} m${items}`;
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

/** Whether the wind that the autopilot finds is one that the mission was made for. */
function windReport(estimate: string | undefined, mission: Mission | undefined): Report {
  const [planned, allowed] = [mission && (mission.vehicle?.wind ?? '0@0'), mission?.doubt?.wind];
  const values = { estimate, planned, wind_error: allowed };
  if (estimate === undefined) return { level: OK, message: 'No estimate from a vehicle', values };
  if (planned === undefined || allowed === undefined) return { level: OK, message: `The wind is ${estimate}`, values };
  const change = windChange(planned, estimate);
  if (change <= allowed + WIND_NOISE) return { level: OK, message: `The wind of ${estimate} is as planned`, values };
  const message =
    `The wind of ${estimate} has left the planned range: it is ${change.toFixed(1)} m/s from ${planned}, and ` +
    `wind_error is ${allowed}. ~/replan fits to it, unless the parameter wind is set.`;
  return { level: WARN, message, values };
}

/** Publishes /diagnostics at each change, and once a second. */
export function publishDiagnostics(
  node: Node,
  planning: Observable<State<Outputs>>,
  link: Observable<LinkState>,
  uploads: Observable<UploadState>,
  winds: Observable<string | undefined>,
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
  const missions = planning.pipe(
    filter((state) => state.kind === 'planned'),
    map(({ result }) => result.mission),
    startWith(undefined),
  );
  combineLatest([planningReports, linkReports, timer(0, PERIOD_MS)])
    .pipe(withLatestFrom(winds, missions))
    .subscribe(([[planningNow, linkNow], wind, mission]) =>
      publisher.publish({
        header: { stamp: now(node) },
        status: [status('planning', planningNow), status('link', linkNow), status('wind', windReport(wind, mission))],
      }),
    );
}
