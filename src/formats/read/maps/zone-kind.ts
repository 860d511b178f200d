// Whether a shape is to be stayed inside or kept out of, by what its file says of it.
import { basename } from 'node:path';
import { remembered } from '../text/remembered.js';
import { quote, type Place, type Source } from '../text/source.js';
import { wordsIn, type Pair } from './properties.js';

export type ZoneKind = 'inclusion' | 'exclusion';

/** `fence` is an inclusion unless more is said. `open` is a zone that is published to say that flying is free. */
export type Mark = ZoneKind | 'fence' | 'open';

const NO_FLY =
  /no(t)?fly|noflight|nodrone|nfz|exclu|keepout|restricted|prohibit|forbidden|obstacle|danger(area|zone)|flugverbot|sperrgebiet|interdit|prohibid|vietat|verboden/;
/** Words that make an inclusion unlikely, without making a zone a no-fly zone for certain. */
const SUSPECT = /\b(restrictions?|danger|avoid|ctr|geo ?zones?|airspaces?)\b/;
const BOUNDARY = /boundar|fence|inclu|flight area|flying (area|field)/;
/** The restrictions of ED-269 and ED-318, besides PROHIBITED. */
const NEEDS_LEAVE = /^(req authori[sz]ation|conditional|u ?space)$/;
const TYPE_KEY = /^((fence|zone|area|airspace|restriction) ?)?(type|kind|class|category)$|^restriction$/;

const affirmed = (text: string): string => wordsIn(text).replace(/\b(un|no|non|not) ?(restrict|prohibit)\w*/g, '');
const saysNoFly = remembered((text) => NO_FLY.test(affirmed(text).replaceAll(' ', '')));
export const isSuspect = (text: string): boolean => saysNoFly(text) || SUSPECT.test(affirmed(text));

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
  const [yes, no] = [/^(true|yes|y|t|1)$/.test(text), /^(false|no|n|f|0)$/.test(text)];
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
}

export const isNamedNoFly = ({ name = '', folder = '' }: Labels): boolean => saysNoFly(name) || saysNoFly(folder);

/** What the file is called tells of its shapes only where none of them is known to be an exclusion. */
export const fileTitles = (source: Source, title = ''): string[] => [basename(source.name), title];

/** The kind of a zone in a fence file that no property marks. Where anything hints at a no-fly zone, it is not guessed. */
export function unmarkedKind(labels: Labels, source: Source, place?: Place): ZoneKind {
  if (isNamedNoFly(labels)) return 'exclusion';
  if (source.settings.fenceKind) return source.settings.fenceKind;
  const { name = '', folder = '', notes = [] } = labels;
  const hint = BOUNDARY.test(wordsIn(name)) ? undefined : [name, folder, ...notes].find(isSuspect);
  if (hint === undefined) return 'inclusion';
  throw source.error(
    `${quote(hint)} hints at a no-fly zone, but nothing marks it as one. ` +
      'Set --fence-kind exclusion to keep out of it, or inclusion to stay inside.',
    place,
  );
}
