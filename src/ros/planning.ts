import {
  BehaviorSubject,
  catchError,
  filter,
  firstValueFrom,
  map,
  merge,
  Observable,
  of,
  Subject,
  switchMap,
  tap,
  withLatestFrom,
} from 'rxjs';
import { ErrorCode, PlannerError } from '../errors.js';
import type { PlanControl, Progress } from '../model/plan.js';
import { withParameterNames } from './parameters/definitions.js';

/** A request to plan. It is run again when a parameter changes. */
export interface Job<Result> {
  readonly id: string;
  run(control: Pick<PlanControl, 'signal' | 'onProgress'>): Promise<Result>;
}

export type State<Result> =
  | { readonly kind: 'idle'; readonly job?: undefined }
  | { readonly kind: 'planning'; readonly job: Job<Result>; readonly progress?: Progress }
  | Outcome<Result>;

export type Outcome<Result> =
  | { readonly kind: 'planned'; readonly job: Job<Result>; readonly result: Result }
  | { readonly kind: 'failed'; readonly job: Job<Result>; readonly error: PlannerError };

/** Any failure as one with a code, in the node's words. */
export function plannerError(error: unknown): PlannerError {
  return error instanceof PlannerError
    ? new PlannerError(error.code, withParameterNames(error.message))
    : new PlannerError(ErrorCode.Internal, `Internal error: ${error instanceof Error ? error.message : error}`);
}

const cancelled = (why: string): PlannerError => new PlannerError(ErrorCode.Cancelled, why);

/** Runs one job at a time: the newest. */
export class Planning<Result> {
  readonly state = new BehaviorSubject<State<Result>>({ kind: 'idle' });

  private readonly jobs = new Subject<Job<Result>>();
  private readonly cancellations = new Subject<Job<Result>>();

  /** Each of `reruns` starts the last job again. */
  constructor(reruns: Observable<unknown>) {
    merge(this.jobs, reruns.pipe(withLatestFrom(this.jobs, (_, job) => job)))
      .pipe(switchMap((job) => this.statesOf(job)))
      .subscribe(this.state);
  }

  /** Resolves with the job's first outcome, which a rerun delays but does not spoil. Never rejects. */
  submit(job: Job<Result>, onProgress?: (progress: Progress) => void): Promise<Outcome<Result>> {
    this.jobs.next(job);
    return firstValueFrom(
      this.state.pipe(
        map((state): State<Result> => {
          if (state.job === job) return state;
          return { kind: 'failed', job, error: cancelled(`Replaced by the request "${state.job?.id}".`) };
        }),
        tap((state) => state.kind === 'planning' && state.progress && onProgress?.(state.progress)),
        filter((state) => state.kind === 'planned' || state.kind === 'failed'),
      ),
    );
  }

  cancel(job: Job<Result>): void {
    this.cancellations.next(job);
  }

  private statesOf(job: Job<Result>): Observable<State<Result>> {
    return new Observable<State<Result>>((subscriber) => {
      const abandoned = new AbortController();
      subscriber.add(() => abandoned.abort());
      subscriber.add(
        this.cancellations.subscribe((which) => which === job && subscriber.error(cancelled('Cancelled.'))),
      );
      subscriber.next({ kind: 'planning', job });
      const onProgress = (progress: Progress): void => subscriber.next({ kind: 'planning', job, progress });
      job.run({ signal: abandoned.signal, onProgress }).then(
        (result) => {
          subscriber.next({ kind: 'planned', job, result });
          subscriber.complete();
        },
        (error) => subscriber.error(error),
      );
    }).pipe(catchError((error) => of({ kind: 'failed', job, error: plannerError(error) } as const)));
  }
}
