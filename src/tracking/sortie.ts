import { localPlane } from '../earth/local-plane.js';
import { badInput } from '../errors.js';
import { headingToCourse, shift, wrapAngle, type Pose } from '../geometry/pose.js';
import { posesAt } from '../geometry/sampling.js';
import { measuredPointsOf } from '../model/misses.js';
import type { SavedPlan } from '../model/mission.js';
import type { Plan } from '../model/plan.js';
import { homeOf, projectionOf, type Projection } from '../model/projection.js';
import type { PlanRequest, Target, Waypose } from '../model/request.js';
import type { Options } from '../settings.js';
import { poseIn, type Fix } from './fix.js';
import { PassTracker, type Checkpoint } from './pass-tracker.js';
import { leftOf, resets } from './resume.js';

/** What to hand to the library. `indices` are as in `Planned`. */
export interface PlanningTask {
  readonly request: PlanRequest;
  readonly options: Options;
  readonly indices: readonly number[];
}

/** A plan of some or all of a sortie's targets. */
export interface Planned extends SavedPlan {
  /** For each of the plan's targets, its index among the sortie's. They differ after a replan. */
  readonly indices: readonly number[];
}

/** The aircraft went by a target, and met it or did not. */
export interface Pass<Stamp> {
  readonly index: number;
  readonly miss: number;
  readonly met: boolean;
  readonly stamp: Stamp;
}

/** The targets of one request, and what becomes of them in flight, over any number of replans. */
export class Sortie<P extends Planned, Stamp> {
  readonly passes: Pass<Stamp>[] = [];
  /** The plan that the aircraft is taken to be flying. */
  flown: P;

  private targets: readonly Target[];
  private readonly met = new Set<number>();
  private projection: Projection;
  private tracker?: PassTracker<Checkpoint & { index: number; radius: number }>;
  private uploaded = false;

  /** From the request as it was given, and its plan. */
  constructor(
    private request: PlanRequest,
    private whole: P,
  ) {
    this.targets = request.targets;
    this.flown = whole;
    this.projection = projectionOf(whole);
  }

  get geographic(): boolean {
    return this.whole.plan.origin !== undefined;
  }

  /** Indices of the targets not yet met. */
  get remaining(): number[] {
    return [...this.targets.keys()].filter((index) => !this.met.has(index));
  }

  /** All targets, if these were added. */
  with(added: readonly Target[]): readonly Target[] {
    return [...this.targets, ...added];
  }

  /** Takes a new plan of the whole request, made after a change of parameters. */
  plannedAgain(request: PlanRequest, whole: P): void {
    this.request = request;
    this.whole = whole;
    this.planned(whole, request.targets);
  }

  /** Takes a new plan. Once one has been uploaded, the aircraft flies only what is uploaded. */
  planned(planned: P, targets: readonly Target[]): void {
    this.targets = targets;
    if (!this.uploaded) this.follow(planned);
  }

  /** Returns whether that is another plan than the one being followed. */
  wasUploaded(planned: P): boolean {
    this.uploaded = true;
    if (planned === this.flown) return false;
    this.follow(planned);
    return true;
  }

  /** Takes the aircraft's position, and returns the passes that it completes. */
  observe(fix: Fix, stamp: Stamp, tolerance: number): Pass<Stamp>[] {
    this.tracker ??= this.track(tolerance);
    const pose = poseIn(this.projection, fix);
    const passes = (pose ? this.tracker.advance(pose) : [])
      .filter(({ checkpoint }) => !this.met.has(checkpoint.index))
      .map(({ checkpoint: { index, radius }, miss }) => ({ index, miss, met: miss <= radius + tolerance, stamp }));
    for (const pass of passes) if (pass.met) this.met.add(pass.index);
    this.passes.push(...passes);
    return passes;
  }

  /** The unmet ones of `targets`, from where the aircraft will be in `seconds`. */
  rest(targets: readonly Target[], fix: Fix, seconds: number, options: Options): PlanningTask {
    const { indices, warnings } = leftOf(this.request, targets, this.met);
    if (indices.length === 0) throw badInput(`All ${targets.length} targets have been met: there is nothing to plan.`);
    const renumbered = (index = -1): number | undefined =>
      indices.includes(index) ? indices.indexOf(index) : undefined;

    const { plan, mission } = this.whole;
    const home = homeOf(this.whole);
    const { altitude, altitudeFrame } = fix;
    const left = indices.map((index) => targets[index]);
    const takeoff = resets(targets, left, this.lineUnderWay(fix.speed * seconds));
    const request: PlanRequest = {
      ...this.request,
      targets: left,
      takeoff: takeoff.length > 0 ? takeoff : undefined,
      ...(warnings.length > 0 && { warnings: [...(this.request.warnings ?? []), ...warnings] }),
      start: {
        ...this.waypose(this.predict(fix, seconds), this.flown.plan),
        ...((mission || plan.profile) && { altitude, altitudeFrame }),
      },
      // A closed tour still ends where it began.
      ...(plan.closed && { end: this.waypose(plan.start, plan) }),
      ...(home && { home }),
    };
    const { firstTarget, lastTarget } = options;
    return {
      request,
      options: {
        ...options,
        start: undefined,
        firstTarget: renumbered(firstTarget),
        lastTarget: renumbered(lastTarget),
      },
      indices,
    };
  }

  /** The line that the aircraft is on, or will have begun within so many metres. */
  private lineUnderWay(ahead: number): Target | undefined {
    if (!this.tracker) return undefined;
    const { progress } = this.tracker;
    const { visits, request } = this.flown.plan;
    const visit = visits.find(
      ({ distance, endDistance = -1 }) => distance <= progress + ahead && progress <= endDistance,
    );
    return visit && request.targets[visit.index];
  }

  private follow(planned: P): void {
    this.flown = planned;
    this.projection = projectionOf(planned);
    this.tracker = undefined;
  }

  private track(tolerance: number): NonNullable<Sortie<P, Stamp>['tracker']> {
    const { plan, indices } = this.flown;
    const points = measuredPointsOf(plan, this.projection);
    const checkpoints = plan.visits.map(({ index, distance, endDistance }, i) => ({
      index: indices[index],
      distance,
      endDistance: endDistance ?? distance,
      points: points[i],
      radius: endDistance === undefined ? (plan.request.targets[index].radius ?? 0) : 0,
    }));
    return new PassTracker(plan, checkpoints, Math.max(plan.turnRadius, 2 * tolerance));
  }

  /** An aircraft on the path turns as the path does. Any other flies straight on. */
  private predict(fix: Fix, seconds: number): Pose {
    const pose = poseIn(this.projection, fix);
    if (!pose)
      throw badInput('The targets are in metres and the vehicle reports degrees. Set home, which joins the two.');
    const ahead = fix.speed * seconds;
    const { plan } = this.flown;
    const progress = this.tracker?.following ? this.tracker.progress : Infinity;
    if (progress + ahead > plan.length) return shift(pose, ahead);
    const [now, then] = posesAt(plan, [progress, progress + ahead]);
    return {
      x: pose.x + then.x - now.x,
      y: pose.y + then.y - now.y,
      heading: wrapAngle(pose.heading + then.heading - now.heading),
    };
  }

  /** A pose in a plan's plane, as the request gives positions. */
  private waypose(pose: Pose, { origin }: Plan): Waypose {
    if (!origin) return { x: pose.x, y: pose.y, course: headingToCourse(pose.heading) };
    const plane = localPlane(origin);
    return { ...plane.toGeographic(pose), course: plane.courseAt(pose) };
  }
}
