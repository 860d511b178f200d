import { isNavigation, roleOf } from '../../../mavlink/commands.js';
import type { LogChange } from '../../../model/flight-log.js';
import type { Command } from '../../../model/request.js';

/** The current item is reported about once a second, so a few short legs may go unreported. */
const MOST_UNREPORTED = 3;

/** The items that are passed on the way from one item to another, where a jump may lie between them. */
function itemsBetween(items: readonly Command[], from: number | undefined, to: number): number[] {
  const navigates = (seq: number): boolean => isNavigation(items[seq]);
  const jumps = (seq: number): boolean => roleOf(items[seq]) === 'jump';
  const before = [...items.keys()].slice(0, to);
  // A log that begins in mid-mission has missed all that came before.
  if (from === undefined) return before.filter((seq) => !navigates(seq));
  const between = before.slice(from + 1);
  if (to > from && !between.some(jumps) && between.filter(navigates).length <= MOST_UNREPORTED) return between;
  const stops = (seq: number): boolean => navigates(seq) || jumps(seq);
  const after = [...items.keys()].slice(from + 1);
  return [...after.slice(0, Math.max(0, after.findIndex(stops))), ...before.slice(before.findLastIndex(stops) + 1)];
}

interface Transfer {
  readonly count: number;
  readonly isUpload: boolean;
  readonly items: Map<number, Command>;
}

/** The mission that a vehicle holds, as far as the transfers in a telemetry log show it. */
export class HeardMission {
  private items: Command[] = [];
  private transfer?: Transfer;
  private current?: number;

  begin(count: number, isUpload: boolean): void {
    this.transfer = { count, isUpload, items: new Map() };
  }

  item(seq: number, command: Command, isUpload: boolean): void {
    const { transfer } = this;
    if (transfer?.isUpload !== isUpload || seq >= transfer.count) {
      // Part of a mission can be written with no count before it.
      if (isUpload && seq < this.items.length) this.items = this.items.with(seq, command);
      return;
    }
    transfer.items.set(seq, command);
    if (!isUpload && transfer.items.size === transfer.count) this.end(transfer);
  }

  /** The vehicle has accepted an upload. */
  accepted(): void {
    if (this.transfer?.isUpload) this.end(this.transfer);
  }

  /** What begins when the vehicle reports this as its current item. It is to be asked for once the log is read. */
  advanceTo(seq: number): (() => LogChange[]) | undefined {
    const { items, current } = this;
    if (seq === current) return undefined;
    this.current = seq;
    return () => {
      if (seq >= items.length) return [{ kind: 'gap' }];
      return [...itemsBetween(items, current, seq), seq].map((item) => ({
        kind: 'command',
        command: items[item],
        item,
      }));
    };
  }

  private end({ count, isUpload, items }: Transfer): void {
    this.transfer = undefined;
    // An upload of which the log lacks an item leaves the mission unknown.
    const heard = items.size === count ? [...items].sort(([a], [b]) => a - b).map(([, command]) => command) : [];
    if (!isUpload && this.items.length === 0) {
      // A download also shows the mission that has been flown, unknown, up to now.
      for (const command of heard) this.items.push(command);
      return;
    }
    this.items = heard;
    if (isUpload) this.current = undefined;
  }
}
