import { filter, map, merge, pairwise, startWith, type Observable } from 'rxjs';
import type { VehiclePosition } from '../../link/telemetry.js';
import type { Fix } from '../../tracking/fix.js';
import type { Sortie } from '../../tracking/sortie.js';
import { advertise, now, subscribe, type Node, type Publisher } from '../graph.js';
import type { Outputs } from '../messages/outputs.js';
import type { Messages, Odometry, Time } from '../messages/types.js';
import type { Parameters } from '../parameters/store.js';
import { fixFromLink, fixFromOdometry } from './fix.js';

/** A position counts for this long. */
export const FRESH_SECONDS = 3;

/** Follows the aircraft, and publishes ~/passed. */
export class FlightMonitor {
  /** That of the last request that was planned. */
  sortie?: Sortie<Outputs, Time>;

  private readonly passed: Publisher<Messages['dubins_planner/PassList']>;
  private last?: { readonly fix: Fix; readonly at: number };

  constructor(
    private readonly node: Node,
    private readonly parameters: Parameters,
    linkPositions: Observable<VehiclePosition>,
  ) {
    this.passed = advertise(node, 'dubins_planner/PassList', '~/passed', 'latched');
    const odometry = subscribe(node, 'nav_msgs/Odometry', '~/odometry', 'sensor').pipe(
      startWith(undefined),
      pairwise(),
      map(([before, message]) => fixFromOdometry(message as Odometry, before, parameters.own.zFrame)),
      filter((fix) => fix !== undefined),
      // Two sources would make one zigzag track, so the link has the say for as long as it reports.
      filter(() => !(this.fix && 'lat' in this.fix.position)),
    );
    merge(odometry, linkPositions.pipe(map(fixFromLink))).subscribe((fix) => this.observe(fix));
  }

  /** The aircraft's position, if it is fresh. */
  get fix(): Fix | undefined {
    return this.last && performance.now() - this.last.at < FRESH_SECONDS * 1000 ? this.last.fix : undefined;
  }

  /** Publishes a sortie that is new or has changed, and follows it from now on. */
  announce(sortie: Sortie<Outputs, Time>): void {
    this.sortie = sortie;
    const { header, request_id } = sortie.flown.answer;
    const { passes, remaining } = sortie;
    this.passed.publish({ header: { ...header, stamp: now(this.node) }, request_id, passes, remaining });
  }

  private observe(fix: Fix): void {
    const { node, sortie } = this;
    this.last = { fix, at: performance.now() };
    const passes = sortie?.observe(fix, now(node), this.parameters.own.passTolerance) ?? [];
    for (const { index, miss, met } of passes) {
      node.getLogger()[met ? 'info' : 'warn'](`${met ? 'Met' : 'Missed'} target ${index}, ${miss.toFixed(1)} m off.`);
    }
    if (sortie && passes.length > 0) this.announce(sortie);
  }
}
