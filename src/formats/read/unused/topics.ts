// What the title of a column, a key or a property speaks of. This is the one vocabulary for values that are not read.
import { columnOf, qualifiersOf, wordsOf, type Column } from '../tables/columns.js';
import { remembered } from '../text/remembered.js';

const anyOf = (words: string): RegExp => new RegExp(`\\b(${words.replaceAll(' ', '|')})\\d*\\b`);
const oneOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join('|'));

/** Each is tested on the title's words: in lower case, without accents, and parted by spaces. */
const TOPICS = {
  /** How a program numbers its records. */
  numbering: /^(no|nr|[fg]?id|object ?id|index|order|seq|(is )?current( seq)?)$/,
  /** How a shape is drawn, and the measures that a GIS keeps of it. */
  style: oneOf(
    /^(stroke|fill|marker)( (colou?r|width|opacity|size|symbol))?$|^(icon|style)( |$)/,
    /^(colou?r|opacity|tessellate|extrude|visibility|draw order|z index|bbox|shape (area|leng|length))$/,
  ),
  /** What a thing is called and what is noted of it, with the descriptions that ED-269 and ED-318 define. */
  remark: oneOf(
    /(^| )name$|^label( |$)|^(title|desc|descr?ipti?o?n?|comment|cmt|notes?|snippet|sym|time|timestamp|metadata)$/,
    /^(length|turn radius|identifier|country|region|variant|reason|other reason info|message|zone authority)$/,
    /^(data source|restriction conditions|regulation exemption|u space class)$/,
  ),
  /** The hours of a published zone. */
  schedule: /applicability$/,
  /** Anything but where the aircraft flies. */
  other: oneOf(
    anyOf('poi roi gimbal icon label orientation pixel wind speed velocity time timezone tz utc'),
    anyOf('tree canopy crop plant building structure tower mast pole hub rotor turbine antenna wave geoid'),
    anyOf('accuracy acc error err sd std sigma rms score resolution precision'),
    // The height of a camera or a photo is the aircraft's.
    /\b(camera|photo)\b(?! (alt|height))|\bimage\b(?! alt)/,
    /\b(area|depth|yield|length|width|distance) (units?|uom)\b/,
  ),
  /** An authority's additions to ED-269, and a zone's outline where that is repeated beside a shape of GeoJSON. */
  annex: /^extended properties|horizontal projection/,
  height: oneOf(
    /^(h|ft|feet|m|met(er|re)s)$|altitud|height|elev|\b(min|max|rel|abs|gps|baro|cruise|flight|target|wp)?alt(?![a-z])/,
    /\balt(m|ft|agl|a?msl|rel|abs)\b/,
    anyOf('z ele hgt ht agl a?msl asl hae fl flight.level'),
    /hoe?he\b|altur|altezza|hauteur|hoogte|quota|h[oø][jy]de?\b|korkeus|magassag|wysoko|vyska|высот|高度/,
  ),
  /** A bound on heights, as a zone has. */
  limit: anyOf('floor ceiling lower upper'),
  ground: /^(?!.*\b(above|over)\b).*\b(ground|terrain|surface|dem|dsm|dtm)\b/,
  /** Of the ground, unless it is a limit. */
  elevation: /^(?!.*\b(max|limit|ceiling|upper|lower|floor)).*\b(ele|elev|elevation)\b/,
  flown: anyOf('flight fly cruise target end to'),
  angle: anyOf('lat lon lng long latitude longitude'),
  metres: anyOf('x y east north easting northing'),
  /** The positions of a further shape, or a second end. */
  outline: /\b(coordinates|(lat|lon|lng|x|y) ?2|end (lat|lon|x|y))\b/,
  hemisphere: /hemi|^(n ?s|e ?w)$/,
  shift: oneOf(/offset/, anyOf('shift dx dy dz')),
  size: /radius|diameter|buffer/,
  unit: anyOf('units? uom einheit unites? unita unidade? eenheid enhe[dt] jednost?ka'),
  datum: anyOf('datum crs srs srid epsg wkid projection coordinate.system coord.ref.sys spatial.reference'),
  frame: anyOf('frame datum ref reference vertical bezug hohenbezug'),
  frameFlag: anyOf('agl a?msl relative absolute terrain feet'),
  kind: anyOf('role type? tipo kind class category action command cmd'),
  airspace: /fence|no ?fly|nfz|keep ?out|exclusion|obstacle|boundar|fly ?zone|^zones$/,
};

export interface Title extends Pick<Column, 'unit' | 'frame'> {
  readonly words: string;
  readonly column?: Column;
  readonly about: Readonly<Record<keyof typeof TOPICS, boolean>>;
}

/** What a title says. A file has few titles and many values, so this is worked out once for each. */
export const readTitle = remembered((title): Title => {
  const words = wordsOf(title).join(' ');
  const about = Object.fromEntries(Object.entries(TOPICS).map(([topic, pattern]) => [topic, pattern.test(words)]));
  return { words, column: columnOf(title), ...qualifiersOf(title), about: about as Title['about'] };
});
