import { ALTITUDE_FRAMES } from '../../../mavlink/frames.js';
import type { AltitudeFrame, Height, Position, Target } from '../../../model/request.js';
import { isTwoFaced, parseNumber, splitUnit, type DecimalMark } from '../text/numbers.js';
import { remembered } from '../text/remembered.js';
import { quote, type Place, type Source } from '../text/source.js';
import { FRAME_WORDS, keyOf, layoutOf, LENGTH_UNITS, withoutIgnored, type Field, type Layout } from './columns.js';

export type Role = 'target' | 'home' | 'rally' | 'inclusion' | 'exclusion' | 'other';

const YES = /^(true|yes|y|1|x|ja|oui|si|wahr|vrai)$/;
const NO = /^(false|no|n|0|nein|non|falsch|faux)$/;
const BLANK = /^(|-|n\/a|#n\/a|na|null|none)$/i;
const ROLES: [RegExp, Role][] = [
  [/^(target|waypoint|line)$/, 'target'],
  [/^home$/, 'home'],
  [/^rally(point)?$/, 'rally'],
  [/^(inclusion|fence|geofence|boundary)$/, 'inclusion'],
  [/^(exclusion|nofly(zone)?|keepout|obstacle)$/, 'exclusion'],
];

export const roleNamed = (text: string): Role | undefined => ROLES.find(([names]) => names.test(keyOf(text)))?.[1];

export const isBlank = (value: unknown): boolean =>
  value === undefined || value === null || (typeof value === 'string' && BLANK.test(value.trim()));

/** What the rows of a table share. */
export interface Header {
  readonly titles: readonly string[];
  readonly layout: Layout;
  /** Unknown where the file has shown neither. */
  readonly mark?: DecimalMark;
  /** The UTM zone or EPSG code that a line above the table names. */
  readonly grid?: string;
}

/**
 * A row of a table, or the properties of an object, read by the names of its values. It remembers which of them were
 * read, so that `accountFor` finds all the others.
 */
export class Entry {
  readonly layout: Layout;
  private readonly read = new Set<number>();

  constructor(
    readonly header: Header,
    readonly values: readonly unknown[],
    readonly place: Place,
    private readonly source: Source,
  ) {
    this.layout = header.layout;
  }

  /** Looks at a value, which does not count as reading it. */
  peek(field: Field): unknown {
    const value = this.values[this.layout[field]?.index ?? -1];
    return isBlank(value) ? undefined : value;
  }

  /** As the file has it, even if that stands for nothing. */
  raw(field: Field): unknown {
    const index = this.layout[field]?.index;
    if (index === undefined) return undefined;
    this.read.add(index);
    return this.values[index] ?? undefined;
  }

  value(field: Field): unknown {
    const value = this.raw(field);
    return isBlank(value) ? undefined : value;
  }

  wasRead(index: number): boolean {
    return this.read.has(index);
  }

  /** A list or an object is no text, and stays unread. */
  text(field: Field): string | undefined {
    const value = typeof this.peek(field) === 'object' ? undefined : this.value(field);
    return value === undefined ? undefined : String(value).trim();
  }

  refuse(field: Field, wanted: string): never {
    const title = quote(this.layout[field]?.title ?? field);
    throw this.source.error(`${title} must be ${wanted}, not ${quote(this.raw(field))}.`, this.place);
  }

  number(field: Field, units: ReadonlyMap<string, number>, usualUnit = ''): number | undefined {
    const value = this.value(field);
    if (value === undefined) return undefined;
    const scale = (unit?: string): number =>
      unit ? (units.get(unit) ?? NaN) : (units.get(this.layout[field]?.unit ?? usualUnit) ?? 1);
    let result = typeof value === 'number' ? value * scale() : NaN;
    if (typeof value === 'string') {
      if (!this.header.mark && value.includes(',') && isTwoFaced(value)) {
        const message = `the comma of ${quote(value)} may mark decimals or thousands. Set --decimal-mark comma or point.`;
        throw this.source.error(message, this.place);
      }
      const { number, unit } = splitUnit(value);
      result = parseNumber(number, this.header.mark) * scale(unit);
    }
    return Number.isFinite(result) ? result : this.refuse(field, 'a number');
  }

  private length(field: Field): number | undefined {
    const length = this.number(field, LENGTH_UNITS);
    return length !== undefined && length < 0 ? this.refuse(field, 'at least 0') : length;
  }

  get role(): Role | undefined {
    const text = this.text('role');
    return text === undefined ? undefined : (roleNamed(text) ?? 'other');
  }

  get name(): string | undefined {
    return this.text('name')
      ?.replace(/\p{Cc}+/gu, ' ')
      .slice(0, 200);
  }

  get radius(): number | undefined {
    return this.length('radius');
  }

  get frame(): AltitudeFrame | undefined {
    const text = this.text('altitudeFrame');
    if (text === undefined) return this.layout.altitude?.frame;
    // Under "altitude mode" a number is Litchi's, and otherwise MAVLink's.
    const numbered = /mode/i.test(this.layout.altitudeFrame?.title ?? '') ? ['home', 'terrain'] : ALTITUDE_FRAMES;
    const frame = /^\d+$/.test(text) ? (numbered[Number(text)] as AltitudeFrame) : FRAME_WORDS.get(keyOf(text));
    return frame ?? this.refuse('altitudeFrame', 'home, sea, terrain or ellipsoid');
  }

  /** Of the heights that have none in their own cell. */
  get altitudeUnit(): string | undefined {
    const own = this.text('altitudeUnit')?.toLowerCase();
    if (own !== undefined && !LENGTH_UNITS.has(own)) this.refuse('altitudeUnit', 'm or ft');
    const titled = this.layout.altitude?.unit;
    if (own && titled && LENGTH_UNITS.get(own) !== LENGTH_UNITS.get(titled)) {
      this.refuse('altitudeUnit', `${titled}, as the title of the heights says`);
    }
    return own ?? titled ?? this.source.settings.altitudeUnit;
  }

  get height(): Height & { readonly altitude2?: number } {
    const { altitudeFrame: setFrame, ignoreAltitudes } = this.source.settings;
    const [altitude, altitude2] = (['altitude', 'altitude2'] as const).map((field) =>
      this.number(field, LENGTH_UNITS, this.altitudeUnit),
    );
    if (this.raw('altitude') === '#N/A') this.source.warn('its altitude is #N/A, which is read as none.', this.place);
    if (altitude === undefined) return altitude2 === undefined ? {} : this.refuse('altitude', 'a number');
    if (this.layout.altitude?.ground && !setFrame) {
      if (!ignoreAltitudes) this.source.warn(groundWarning(`The column ${quote(this.layout.altitude.title)}`));
      return { altitude, altitude2, altitudeFrame: this.frame ?? 'sea' };
    }
    return { altitude, altitude2, altitudeFrame: this.frame ?? setFrame };
  }

  /** All that a target has besides its position and height. */
  get details(): Pick<Target, 'name' | 'source' | 'radius' | 'course' | 'runIn' | 'oneWay'> {
    const course = this.number('course', DEGREES);
    if (course !== undefined && Math.abs(course) > 360) this.refuse('course', 'degrees from 0 to 360');
    const flag = this.text('oneWay');
    const oneWay = flag !== undefined && YES.test(keyOf(flag));
    if (flag !== undefined && !oneWay && !NO.test(keyOf(flag))) this.refuse('oneWay', 'yes or no');
    const { name, radius } = this;
    return { name, source: this.place.label, radius, course, runIn: this.length('runIn'), oneWay: oneWay || undefined };
  }
}

/** The objects of one file mostly have the same keys. */
const layoutOfKeys = remembered((keys) => layoutOf(JSON.parse(keys)));

/** The entry of an object's keys and values. */
export function entryOf(pairs: readonly (readonly [string, unknown])[], place: Place, source: Source): Entry {
  const { ignoreColumns, decimalMark: mark } = source.settings;
  const titles = withoutIgnored(
    pairs.map(([key]) => key),
    ignoreColumns,
  );
  const values = pairs.map(([, value]) => value);
  return new Entry({ titles, layout: layoutOfKeys(JSON.stringify(titles)), mark }, values, place, source);
}

const DEGREES = new Map(['°', 'deg', 'degrees'].map((unit) => [unit, 1]));

export function groundWarning(subject: string, frame = 'sea level'): string {
  return (
    `${subject} is read as the height to fly, above ${frame}. If it is the height of the ground, ` +
    'set --ignore-altitudes; if it is above something else, set --altitude-frame.'
  );
}

/** An entry and where it is. */
export interface Located {
  readonly entry: Entry;
  readonly position: Position & Height;
}
