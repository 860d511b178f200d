// The words in which people say that a zone is to be kept out of, or stayed inside.
import { remembered } from '../text/remembered.js';
import { wordsIn } from '../text/words.js';

const anyOf = (...lists: string[]): string => lists.join(' ').replaceAll(' ', '|');

/** Stems that begin a word. A ~ stands for a space that may be left out. */
const PHRASES = anyOf(
  'not?~fly no~flight no~drone nfz exclu(?!siv) keep~out stay~out do~not~enter off~limits no~go~(zone|area)',
  'restricted prohibit forbidden obstacle danger~(area|zone)',
  'interdit r[eé]glement[eé]e proh?ibid restringid vietat',
);
/** Stems of languages that join their words, or that `\b` does not see. */
const COMPOUNDS = anyOf(
  'verbo[dt]en flugverbot sperr(gebiet|zone) f[oö]rbud zakaz(u|an|án) kielto bezletov',
  'запрет(н|а|$) заборон 禁飞 禁飛 禁止 금지',
);
const NO_FLY = new RegExp(`\\b(${PHRASES.replaceAll('~', ' ?')})|${COMPOUNDS}`);
/** "schoolnofly" is a no-fly zone and "Ranfzell" a village, so a stem within a word is only a hint. */
const WITHIN_WORD = new RegExp(PHRASES.replaceAll('~', ''));
/** Words that make an inclusion unlikely, without making a zone a no-fly zone for certain. */
const SUSPECT = new RegExp(
  `\\b(${anyOf('restrictions? danger hazard avoid no.?go no.entry keep.(clear|away) red.zone', 'ctr frz tfr notam geo.?zones? airspaces?')})\\b`,
);
const FENCE = /boundar|fence|inclu|flight area|flying (area|field)/;
/** What people call the place where they fly, and what drawing programs call a shape that was given no name. */
const SITE = /\b(field|site|farm|parcel|survey|aoi|perimeter|limits|untitled|polygon)\b/;

const affirmed = (text: string): string => wordsIn(text).replace(/\b(un|no|non|not) ?(restrict|prohibit)\w*/g, '');

export const saysNoFly = remembered((text) => NO_FLY.test(affirmed(text)));

export const isSuspect = (text: string): boolean =>
  saysNoFly(text) || WITHIN_WORD.test(affirmed(text)) || SUSPECT.test(affirmed(text));

export const saysFence = (text: string): boolean => FENCE.test(wordsIn(text));

/** Whether a name is no ordinary one for an area to stay inside, and so may forbid flying in words that are not known. */
export const isOddName = (name?: string): boolean =>
  name !== undefined && !saysFence(name) && !SITE.test(wordsIn(name));
