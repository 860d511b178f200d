// What every reader of a map gives, and the rules that all of them keep.
import type { AltitudeFrame, HeightBand, LatLon } from '../../../model/request.js';
import { MAX_ENTRIES, type Place, type Source } from '../text/source.js';
import type { Pair } from '../text/tree.js';
import type { Properties } from './properties.js';
import { markIn } from './zone-kind.js';
import { isSuspect } from './zone-words.js';
import { isRing } from './zones.js';

/** Of a fence file, which may be a whole country's zones. */
const MAX_ZONE_POSITIONS = 2_000_000;
const MAX_REPEATED = 20_000_000;

export type Vertex = LatLon & { readonly altitude?: number };

/** A shape on a map. */
export interface Feature extends Properties {
  readonly kind: 'point' | 'path' | 'polygon';
  /** The outer ring, for a polygon. */
  readonly vertices: readonly Vertex[];
  readonly holes?: readonly (readonly Vertex[])[];
  /** What the vertices' altitudes are above, where the shape says so. */
  readonly frame?: AltitudeFrame;
  /** What they are above by the format's own rule, which files often break. */
  readonly usualFrame?: AltitudeFrame;
  /** The name of the folder or layer that it is in. */
  readonly folder?: string;
  /** The names of the folders around that one. */
  readonly outerFolders?: readonly string[];
  /** The name that the file gives itself. */
  readonly title?: string;
  /** Set by the formats that hold nothing but no-fly zones. */
  readonly airspace?: { readonly band?: HeightBand };
  /** Of a point that the format itself makes a circle. */
  readonly radius?: number;
}

export const radiusOf = ({ radius, properties }: Feature): number | undefined => radius ?? properties.radius;

export const enclosesArea = (feature: Feature): boolean =>
  feature.kind === 'polygon' || (feature.kind === 'point' ? Boolean(radiusOf(feature)) : isRing(feature.vertices));

/** Counts a file's positions, and refuses too many. */
export function positionCounter(source: Source): (more: number) => void {
  let count = 0;
  return (more) => source.checkCount((count += more), 'positions', source.isFence ? MAX_ZONE_POSITIONS : MAX_ENTRIES);
}

/**
 * Is told of each shape's properties. The parts of one shape all repeat them, so a small file could otherwise ask for
 * work without end.
 */
export function repeatCounter(source: Source): (pairs: readonly Pair[], others?: readonly Pair[]) => void {
  let last: readonly Pair[] | undefined;
  let count = 0;
  return (pairs, others) => {
    if (pairs === last) count += JSON.stringify([pairs, others]).length;
    source.checkEntries(count, "characters of properties over its shapes' parts", MAX_REPEATED);
    last = pairs;
  };
}

/** Reports a shape that cannot be read. In a fence file it may be a no-fly zone, so there it is an error. */
export function leaveOut(reason: string, source: Source, place?: Place): void {
  if (source.isFence) throw source.error(`${reason} A fence must be read whole: make it a zone, or remove it.`, place);
  source.warn(reason, place);
}

/** Reports a record that has properties and no shape. It loses nothing, unless they speak of a zone. */
export function reportEmpty(pairs: readonly Pair[], source: Source, place: Place): void {
  const isZone = pairs.some(
    (pair) => markIn(pair) ?? (typeof pair[1] === 'object' ? pair[1] : isSuspect(String(pair[1]))),
  );
  if (isZone) leaveOut('it has no geometry.', source, place);
  else source.warn('it has no geometry.', place);
}
