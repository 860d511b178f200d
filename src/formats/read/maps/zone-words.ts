// The words in which people say that a zone is to be kept out of, or stayed inside.
import { remembered } from '../text/remembered.js';
import { wordsIn } from '../text/words.js';

const anyOf = (...lists: string[]): string => lists.join(' ').replaceAll(' ', '|');

/** Stems, which are looked for in the text without its spaces. */
const NO_FLY = new RegExp(
  anyOf(
    'not?fly noflight nodrone nfz exclu(?!siv) keepout stayout donotenter offlimits nogo(zone|area)',
    'restricted prohibit forbidden obstacle danger(area|zone)',
    'flugverbot sperr(gebiet|zone) verbo[dt]en interdit r[eé]glement[eé]e proh?ibid restringid vietat',
    'f[oö]rbud zakaz(u|an|án) kielto bezletov запрет(н|а|$) заборон 禁飞 禁飛 禁止 금지',
  ),
);
/** Words that make an inclusion unlikely, without making a zone a no-fly zone for certain. */
const SUSPECT = new RegExp(
  `\\b(${anyOf('restrictions? danger hazard avoid no.?go no.entry keep.(clear|away) red.zone', 'ctr frz tfr notam geo.?zones? airspaces?')})\\b`,
);
const FENCE = /boundar|fence|inclu|flight area|flying (area|field)/;
/** What people call the place where they fly, and what drawing programs call a shape that was given no name. */
const SITE = /\b(field|site|farm|parcel|survey|aoi|perimeter|limits|untitled|polygon)\b/;

const affirmed = (text: string): string => wordsIn(text).replace(/\b(un|no|non|not) ?(restrict|prohibit)\w*/g, '');

export const saysNoFly = remembered((text) => NO_FLY.test(affirmed(text).replaceAll(' ', '')));

export const isSuspect = (text: string): boolean => saysNoFly(text) || SUSPECT.test(affirmed(text));

export const saysFence = (text: string): boolean => FENCE.test(wordsIn(text));

/** Whether a name is an ordinary one for an area to stay inside. */
export const saysBoundary = (text: string): boolean => saysFence(text) || SITE.test(wordsIn(text));
