import { localPlane, type LocalPlane } from '../earth/local-plane.js';
import type { FlightLog } from '../model/flight-log.js';
import type { TrackPoint } from '../model/mission.js';
import type { Home } from '../model/request.js';
import type { TrackSample } from '../vehicle/flight.js';

/** Positions further apart than this, in seconds, do not show a turn. */
const LONGEST_GAP = 3;

/** Looks a track up by time. Only the parts that are asked for are put on the plane. */
export class Timeline {
  readonly plane: LocalPlane;
  /** The plane's origin, at the height of home. */
  readonly home: Home;
  private readonly track: readonly TrackPoint[];

  /** The plane's origin is where the aircraft was at `originTime`. */
  constructor({ track, homeAltitude }: FlightLog, originTime: number) {
    this.track = track;
    const { lat, lon } = track[this.indexAt(originTime)];
    this.home = { lat, lon, altitude: homeAltitude };
    this.plane = localPlane(this.home);
  }

  /** From the last position up to `from`, to the last up to `until`. */
  between(from: number, until: number): TrackSample[] {
    return this.track
      .slice(this.indexAt(from), this.indexAt(until) + 1)
      .map(({ seconds, altitude, ...position }) => ({ ...this.plane.toLocal(position), seconds, altitude }));
  }

  at(seconds: number): TrackSample {
    return this.between(seconds, seconds)[0];
  }

  isUnbroken(from: number, until: number): boolean {
    const points = this.track.slice(this.indexAt(from), this.indexAt(until) + 2);
    return points.slice(1).every(({ seconds }, i) => seconds - points[i].seconds <= LONGEST_GAP);
  }

  private indexAt(seconds: number): number {
    let [low, high] = [0, this.track.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.track[middle].seconds <= seconds) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
