import { localPlane, type LocalPlane } from '../../earth/local-plane.js';
import { badInput } from '../../errors.js';
import { courseToHeading, headingToCourse, shift, wrapAngle, type Point, type Pose } from '../../geometry/pose.js';
import { posesAt } from '../../geometry/sampling.js';
import { marksOf } from '../../mission/misses.js';
import type { Plan } from '../../planner/plan.js';
import type { PlanRequest, Target, Waypose } from '../../planner/request.js';
import type { Options } from '../../settings.js';
import type { Outputs } from '../messages/outputs.js';
import type { PassMessage, Time } from '../messages/types.js';
import type { Fix } from './fix.js';
import { PassTracker, type Checkpoint } from './pass-tracker.js';

/** What to hand to the library. `indices` are as in `Outputs`. */
export interface Task {
  readonly request: PlanRequest;
  readonly options: Options;
  readonly indices: readonly number[];
}

/** The plan's plane. For metres it lies at home, and without a home there is none. */
export function planeOf({ plan, mission }: Outputs): LocalPlane | undefined {
  const origin = plan.origin ?? mission?.home;
  return origin && localPlane(origin);
}

/** The aircraft in a plan's plane, if the two can be related. */
export function poseIn(plane: LocalPlane | undefined, { position, course }: Fix): Pose | undefined {
  if (!('lat' in position)) return { ...position, heading: courseToHeading(course) };
  return plane && { ...plane.toLocal(position), heading: plane.headingAt(position, course) };
}

/** The targets of one request, and what becomes of them in flight, over any number of replans. */
export class Sortie {
  readonly passes: PassMessage[] = [];
  /** The plan that the aircraft is taken to be flying. */
  flown: Outputs;

  private targets: readonly Target[];
  private readonly met = new Set<number>();
  private plane?: LocalPlane;
  private tracker?: PassTracker<Checkpoint & { index: number; radius: number }>;
  private uploaded = false;

  /** From the request as it was given, and its plan. */
  constructor(
    private request: PlanRequest,
    private whole: Outputs,
  ) {
    this.targets = request.targets;
    this.flown = whole;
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
  plannedAgain(request: PlanRequest, whole: Outputs): void {
    this.request = request;
    this.whole = whole;
    this.planned(whole, request.targets);
  }

  /** Takes a new plan. Once the node has uploaded one, the aircraft flies only what is uploaded. */
  planned(outputs: Outputs, targets: readonly Target[]): void {
    this.targets = targets;
    if (!this.uploaded) this.follow(outputs);
  }

  /** Returns whether that is another plan than the one being followed. */
  wasUploaded(outputs: Outputs): boolean {
    this.uploaded = true;
    if (outputs === this.flown) return false;
    this.follow(outputs);
    return true;
  }

  /** Takes the aircraft's position, and returns the passes that it completes. */
  observe(fix: Fix, stamp: Time, tolerance: number): PassMessage[] {
    this.tracker ??= this.track(tolerance);
    const pose = poseIn(this.plane, fix);
    const passes = (pose ? this.tracker.advance(pose) : [])
      .filter(({ checkpoint }) => !this.met.has(checkpoint.index))
      .map(({ checkpoint: { index, radius }, miss }) => ({ index, miss, met: miss <= radius + tolerance, stamp }));
    for (const pass of passes) if (pass.met) this.met.add(pass.index);
    this.passes.push(...passes);
    return passes;
  }

  /** The unmet ones of `targets`, from where the aircraft will be in `seconds`. */
  rest(targets: readonly Target[], fix: Fix, seconds: number, options: Options): Task {
    const indices = [...targets.keys()].filter((index) => !this.met.has(index));
    if (indices.length === 0) throw badInput(`All ${targets.length} targets have been met: there is nothing to plan.`);
    const renumbered = (index = -1): number | undefined =>
      indices.includes(index) ? indices.indexOf(index) : undefined;

    const { plan, mission } = this.whole;
    const home = mission?.home ?? this.request.home;
    const { altitude, altitudeFrame } = fix;
    const request: PlanRequest = {
      ...this.request,
      targets: indices.map((index) => targets[index]),
      takeoff: undefined,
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

  private follow(outputs: Outputs): void {
    this.flown = outputs;
    this.tracker = undefined;
  }

  private track(tolerance: number): NonNullable<Sortie['tracker']> {
    const { plan, indices } = this.flown;
    this.plane = planeOf(this.flown);
    const marks: Point[][] = marksOf(plan, this.plane as LocalPlane);
    const checkpoints = plan.visits.map(({ index, distance, endDistance }, i) => ({
      index: indices[index],
      distance,
      endDistance: endDistance ?? distance,
      points: marks[i],
      radius: endDistance === undefined ? (plan.request.targets[index].radius ?? 0) : 0,
    }));
    return new PassTracker(plan, checkpoints, Math.max(plan.turnRadius, 2 * tolerance));
  }

  /** An aircraft on the path turns as the path does. Any other flies straight on. */
  private predict(fix: Fix, seconds: number): Pose {
    const pose = poseIn(planeOf(this.flown), fix);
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
