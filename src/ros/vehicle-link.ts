import {
  BehaviorSubject,
  catchError,
  distinctUntilChanged,
  filter,
  firstValueFrom,
  map,
  Observable,
  of,
  repeat,
  startWith,
  Subject,
  switchMap,
  tap,
} from 'rxjs';
import { completeFromVehicle } from '../library/from-vehicle.js';
import { watchVehicle, type VehiclePosition } from '../link/telemetry.js';
import type { PlanRequest } from '../model/request.js';
import { parseSettings, type Options, type Settings } from '../settings.js';
import type { Parameters } from './parameters/store.js';
import { plannerError } from './planning.js';

const RETRY_MS = 1000;

/** What the vehicle has said of itself. */
interface Facts {
  readonly request: Pick<PlanRequest, 'home' | 'aircraft' | 'warnings'>;
  readonly settings: Settings;
}

export type LinkState =
  | { readonly kind: 'off' }
  | { readonly kind: 'connecting' }
  | { readonly kind: 'connected'; readonly facts: Facts; readonly armed?: boolean }
  | { readonly kind: 'lost'; readonly reason: string };

/** Stays in touch with the vehicle for as long as the parameter `to` names one. */
export class VehicleLink {
  readonly state = new BehaviorSubject<LinkState>({ kind: 'off' });
  readonly positions = new Subject<VehiclePosition>();
  /** They outlast a break in the link. */
  private facts?: Facts;

  constructor(parameters: Parameters) {
    parameters.changes
      .pipe(
        startWith([]),
        map(() => {
          const { to, systemId, linkTimeout, vehicleParams } = parameters.settings;
          return JSON.stringify({ to, systemId, linkTimeout, vehicleParams, allowArmed: true });
        }),
        distinctUntilChanged(),
        switchMap((options) => this.connect(parseSettings(JSON.parse(options)))),
      )
      .subscribe(this.state);
  }

  /** Fills in the autopilot, the way it flies and the home, where they are not given. Waits out the first contact. */
  async complete(request: PlanRequest, options: Options): Promise<{ request: PlanRequest; options: Options }> {
    const { kind } = await firstValueFrom(this.state.pipe(filter((state) => state.kind !== 'connecting')));
    if (kind === 'off') return { request, options };
    const unheard = `The vehicle on ${options.to} has not answered, so its parameters and its home are not used.`;
    const { home, aircraft, warnings = [] } = this.facts?.request ?? { warnings: [unheard] };
    return {
      request: {
        ...(home && { home }),
        ...request,
        ...(aircraft && { aircraft: { ...request.aircraft, ...aircraft } }),
        warnings: [...(request.warnings ?? []), ...warnings],
      },
      options: { ...this.facts?.settings, ...options },
    };
  }

  private connect(settings: Settings): Observable<LinkState> {
    this.facts = undefined;
    const { to } = settings;
    if (to === undefined) return of({ kind: 'off' });

    const ask = (armed?: boolean): Observable<LinkState> =>
      new Observable((subscriber) => {
        const abandoned = new AbortController();
        completeFromVehicle({ targets: [] }, settings, to, abandoned.signal).then(
          (facts) => subscriber.next({ kind: 'connected', facts, armed }),
          (error) => subscriber.error(error),
        );
        return () => abandoned.abort();
      });
    return watchVehicle(to, settings).pipe(
      tap((position) => this.positions.next(position)),
      // A vehicle gets its home with its first position, and may move it on arming.
      map(({ armed }): boolean | undefined => armed),
      startWith(undefined),
      distinctUntilChanged(),
      switchMap(ask),
      tap((state) => state.kind === 'connected' && (this.facts = state.facts)),
      catchError((error) => of({ kind: 'lost', reason: plannerError(error).message } as const)),
      repeat({ delay: RETRY_MS }),
      startWith({ kind: 'connecting' } as const),
    );
  }
}
