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
import { withFenceFile } from '../formats/index.js';
import { reportFrom, withVehicleFacts, withVehicleLists } from '../library/connected/from-vehicle.js';
import type { VehicleReport } from '../link/report.js';
import { watchVehicle, type VehiclePosition } from '../link/telemetry.js';
import type { PlanRequest } from '../model/request.js';
import { parseSettings, type Options, type Settings } from '../settings.js';
import { windText } from '../vehicle/wind.js';
import type { Parameters } from './parameters/store.js';
import { plannerError } from './planning.js';

const RETRY_MS = 1000;

export type LinkState =
  | { readonly kind: 'off' }
  | { readonly kind: 'connecting' }
  | { readonly kind: 'connected'; readonly report: VehicleReport; readonly armed?: boolean }
  | { readonly kind: 'lost'; readonly reason: string };

/** Stays in touch with the vehicle for as long as the parameter `to` names one. */
export class VehicleLink {
  readonly state = new BehaviorSubject<LinkState>({ kind: 'off' });
  readonly positions = new Subject<VehiclePosition>();
  /** The autopilot's estimate as `SPEED@FROM_DEG`. It and the report outlast a break in the link. */
  readonly wind = new BehaviorSubject<string | undefined>(undefined);
  private report?: VehicleReport;
  private readonly changes = new Subject<void>();

  constructor(parameters: Parameters) {
    parameters.changes
      .pipe(
        startWith([]),
        map(() => {
          const { to, systemId, linkTimeout } = parameters.settings;
          return JSON.stringify({ to, systemId, linkTimeout, allowArmed: true });
        }),
        distinctUntilChanged(),
        switchMap((options) => this.connect(parseSettings(JSON.parse(options)))),
      )
      .subscribe(this.state);
  }

  /** Fills in from the fence file and the vehicle what is not given. Waits out the first contact. */
  async complete(given: PlanRequest, chosen: Options): Promise<{ request: PlanRequest; options: Options }> {
    const { kind } = await firstValueFrom(this.state.pipe(filter((state) => state.kind !== 'connecting')));
    const { report } = this;
    if (!report) {
      const unheard = `The vehicle on ${chosen.to} has not answered, so its parameters and its home are not used.`;
      const request = kind === 'off' ? given : { ...given, warnings: [...(given.warnings ?? []), unheard] };
      return { request: await withFenceFile(request, chosen), options: chosen };
    }
    const { request, options } = withVehicleFacts(given, { ...chosen, wind: chosen.wind ?? this.wind.value }, report);
    // Which zones of a map are near depends on home, which may come from the vehicle.
    return { request: withVehicleLists(await withFenceFile(request, options), options, report), options };
  }

  /** Asks the vehicle again, as after an upload that may have replaced its fence. */
  refresh(): void {
    this.changes.next();
  }

  private connect(settings: Settings): Observable<LinkState> {
    this.report = undefined;
    this.wind.next(undefined);
    const { to } = settings;
    if (to === undefined) return of({ kind: 'off' });

    const ask = (armed?: boolean): Observable<LinkState> =>
      new Observable((subscriber) => {
        const abandoned = new AbortController();
        reportFrom(to, settings, abandoned.signal).then(
          (report) => subscriber.next({ kind: 'connected', report, armed }),
          (error) => subscriber.error(error),
        );
        return () => abandoned.abort();
      });
    return watchVehicle(to, settings).pipe(
      tap((position) => {
        if (position.wind) this.wind.next(windText(position.wind));
        this.positions.next(position);
      }),
      // A vehicle gets its home with its first position, and may move it on arming.
      map(({ armed }): boolean | undefined => armed),
      startWith(undefined),
      distinctUntilChanged(),
      switchMap((armed) =>
        this.changes.pipe(
          startWith(undefined),
          switchMap(() => ask(armed)),
        ),
      ),
      tap((state) => state.kind === 'connected' && (this.report = state.report)),
      catchError((error) => of({ kind: 'lost', reason: plannerError(error).message } as const)),
      repeat({ delay: RETRY_MS }),
      startWith({ kind: 'connecting' } as const),
    );
  }
}
