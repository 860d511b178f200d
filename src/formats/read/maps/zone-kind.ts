// Whether a shape is to be stayed inside or kept out of, by what its file says of it.
import { basename } from 'node:path';
import { remembered } from '../text/remembered.js';
import { asText, quote, type Place, type Source } from '../text/source.js';
import type { Pair } from '../text/tree.js';
import { wordsIn } from '../text/words.js';
import { isSuspect, saysFence, saysNoFly } from './zone-words.js';

export type ZoneKind = 'inclusion' | 'exclusion';

/** `fence` is an inclusion unless more is said. `open` is a zone that is published to say that flying is free. */
export type Mark = ZoneKind | 'fence' | 'open';

/** The restrictions of ED-269 and ED-318, besides PROHIBITED. */
const NEEDS_LEAVE = /^(req authori[sz]ation|conditional|u ?space)$/;
const [YES, NO] = [/^(true|yes|y|t|1)$/, /^(false|no|n|f|0)$/];
const TYPE_KEY = /^((fence|zone|area|airspace|restriction) ?)?(type?|tipo|kind|class|category)$|^restriction$/;

export const isTypeKey = remembered((key) => TYPE_KEY.test(wordsIn(key)));

/** What one property makes a shape that encloses an area. */
export function markIn([title, value]: Pair): Mark | undefined {
  if (typeof value === 'object' || value === undefined) return undefined;
  const key = wordsIn(title);
  const namesKind = key === 'role' || isTypeKey(title);
  if (!namesKind && key !== 'inclusion' && !saysNoFly(key)) return undefined;
  const text = wordsIn(String(value));
  if (namesKind) {
    if (/^no ?restriction$/.test(text)) return 'open';
    if (saysNoFly(text) || NEEDS_LEAVE.test(text)) return 'exclusion';
    if (/^(inclu|keep ?in)/.test(text)) return 'inclusion';
    return key === 'role' && /^(fence|geo ?fence|boundary)$/.test(text) ? 'fence' : undefined;
  }
  const [yes, no] = [YES.test(text), NO.test(text)];
  if (key === 'inclusion') return yes ? 'inclusion' : no ? 'exclusion' : undefined;
  if (key === 'exclusion' && no) return 'inclusion';
  return yes && !/ (count|number|id)$/.test(key) ? 'exclusion' : undefined;
}

/** What its properties make a shape. Two that disagree are an error. */
export function markOf(pairs: readonly Pair[], source: Source, place: Place): Mark | undefined {
  const marks = pairs.map(markIn);
  const [inside, outside] = [marks.indexOf('inclusion'), marks.indexOf('exclusion')];
  if (inside >= 0 && outside >= 0) {
    const [a, b] = [pairs[inside], pairs[outside]].map(([key, value]) => `${quote(key)} is ${quote(value)}`);
    throw source.error(`${a}, to stay inside, but ${b}, to keep out. Remove the one that is wrong.`, place);
  }
  return (['exclusion', 'inclusion', 'fence', 'open'] as const).find((mark) => marks.includes(mark));
}

/** The kind of a marked zone. Its name may not say the opposite in silence. */
export function markedKind(mark: ZoneKind | 'fence', name: string, source: Source, place: Place): ZoneKind {
  if (mark === 'exclusion') return mark;
  if (!saysNoFly(name)) return 'inclusion';
  const message = `${quote(name)} sounds like a no-fly zone, but is marked as one to stay inside.`;
  if (mark === 'fence') throw source.error(`${message} Make its role inclusion or exclusion.`, place);
  source.warn(message, place);
  return mark;
}

export interface Labels {
  readonly name?: string;
  readonly folder?: string;
  /** All else that is written of it, or of what holds it. */
  readonly notes?: readonly string[];
  /** A property that a boundary would hardly have. */
  readonly hint?: string;
}

/** A property like `allowed: false`, or the floor that published airspace has. */
export function hintIn(pairs: readonly Pair[]): string | undefined {
  return pairs.find(([title, value]) => {
    const key = wordsIn(title);
    if (/^(is )?(allowed|permitted|flyable|inside)$|^fl\w+ (allowed|permitted)$/.test(key))
      return NO.test(wordsIn(asText(value)));
    return /^(lower|upper) ?(limit|ceiling|val)/.test(key);
  })?.[0];
}

export const isNamedNoFly = ({ name = '', folder = '' }: Labels): boolean => saysNoFly(name) || saysNoFly(folder);

/** What the file is called tells of its shapes only where none of them is known to be an exclusion. */
export const fileTitles = (source: Source, title = ''): string[] => [basename(source.name), title];

/** The kind of a zone in a fence file that no property marks. Where anything hints at a no-fly zone, it is not guessed. */
export function unmarkedKind(labels: Labels, source: Source, place?: Place): ZoneKind {
  if (isNamedNoFly(labels)) return 'exclusion';
  if (source.settings.fenceKind) return source.settings.fenceKind;
  const { name = '', folder = '', notes = [] } = labels;
  const hint = saysFence(name) ? undefined : ([name, folder, ...notes].find(isSuspect) ?? labels.hint);
  if (hint === undefined) return 'inclusion';
  throw source.error(
    `${quote(hint)} hints at a no-fly zone, but nothing marks it as one. ` +
      'Set --fence-kind exclusion to keep out of it, or inclusion to stay inside.',
    place,
  );
}
