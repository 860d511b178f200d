// The .prj of a shapefile, which says where on Earth its coordinates are. proj4 converts them, but gives a wrong answer
// without a word for a datum that it does not know and for some projections. So only what is known to be right is let in.
import proj4 from 'proj4';
import type { LatLon } from '../../../../model/request.js';
import { quote, type Source } from '../../text/source.js';

const PROJECTIONS =
  /^(transverse_mercator|gauss_kruger|lambert_conformal_conic(_[12]sp)?|albers(_conic_equal_area)?|lambert_azimuthal_equal_area|mercator(_1sp|_auxiliary_sphere)?|(double|oblique)_stereographic|hotine_oblique_mercator_azimuth_center)$/i;
/** Older national datums whose shift to WGS 84 proj4 knows by name. */
const SHIFTED =
  /^(ch1903(\+|_plus)?|osgb_?1936|ordnance_survey_of_great_britain_1936|amersfoort|mgi|militar_geographische_institute?)$/i;
/** A datum on the ellipsoid of GRS 80 or WGS 84 lies within a few metres of WGS 84, except for these. */
const OFF_CENTRE = /ggrs|greek|israel|^ig05|vietnam|kuwait|^ngn$|^national_geodetic_network$/i;
const MODERN_RADIUS = 6_378_137;

export type Locate = (x: number, y: number) => LatLon;

/** The first argument, and the number after it, of each element of well-known text that has this keyword. */
function elementsOf(wkt: string, keyword: string): { name: string; value: number }[] {
  const pattern = new RegExp(String.raw`\b${keyword}\s*\[\s*"([^"]*)"\s*(?:,\s*([-+.\de]+))?`, 'gi');
  return [...wkt.matchAll(pattern)].map(([, name, value]) => ({ name, value: Number(value) }));
}

/** Why coordinates in this system cannot be trusted to convert. */
function doubtOf(wkt: string, source: Source): string | undefined {
  const [[datum], [spheroid], [meridian], [projection], [angle]] = [
    'DATUM',
    'SPHEROID',
    'PRIMEM',
    'PROJECTION',
    'UNIT',
  ].map((keyword) => elementsOf(wkt, keyword));
  if (!datum || !spheroid || !/^(COMPD_CS|PROJCS|GEOGCS)/i.test(wkt))
    return 'it is not in the form that GIS programs write';
  if (meridian?.value || Math.abs((angle?.value * 180) / Math.PI - 1) > 1e-6)
    return 'it is not in degrees from Greenwich';
  const has = (pattern: RegExp, test: (value: number) => boolean): boolean =>
    elementsOf(wkt, 'PARAMETER').some(({ name, value }) => pattern.test(name) && test(value));
  const isMirrored = /AXIS\s*\[[^\]]*,\s*(SOUTH|WEST)/i.test(wkt) || has(/scale/i, (scale) => scale <= 0);
  const isSecantMercator = /^mercator/i.test(projection?.name ?? '') && has(/parallel/i, (lat) => lat !== 0);
  if (projection && (!PROJECTIONS.test(projection.name) || isMirrored || isSecantMercator)) {
    return `its projection is ${quote(projection.name)}`;
  }

  const name = datum.name.replace(/^D_/, '');
  const isModern = spheroid.value === MODERN_RADIUS && !OFF_CENTRE.test(name);
  if (isModern) return undefined;
  if (!SHIFTED.test(name) && !/TOWGS84\s*\[[^\]]*[1-9]/i.test(wkt))
    return `it does not say how its datum, ${quote(name)}, lies to WGS 84`;
  source.warn(`Positions are converted from the datum ${quote(name)}, which may leave them some metres off.`);
  return undefined;
}

export function readPrj(text: string, source: Source): Locate {
  const wkt = text.trim();
  const refusal = (reason: string): Error => {
    const name = /"([^"]*)"/.exec(wkt.slice(0, 200))?.[1] ?? wkt;
    return source.error(
      `the .prj, ${quote(name)}, is not converted: ${reason}. Export the layer in WGS 84 (EPSG:4326).`,
    );
  };
  const doubt = wkt.length > 10_000 ? 'it is too long' : doubtOf(wkt, source);
  if (doubt) throw refusal(doubt);
  try {
    const converter = proj4(wkt, 'WGS84');
    return (x, y) => {
      try {
        const [lon, lat] = converter.forward([x, y]);
        return { lat, lon };
      } catch {
        return { lat: NaN, lon: NaN };
      }
    };
  } catch {
    throw refusal('it is damaged');
  }
}
