// National maps of no-fly zones, each of a million positions, in the formats that they are published in.
import { zipSync } from 'fflate';

const POSITIONS = 1_000_000;

/** Closed rings of longitude and latitude, clockwise, spread evenly over a country of 6° by 4°. */
function ringsOf(count) {
  const [size, side] = [POSITIONS / count, Math.ceil(Math.sqrt(count))];
  return Array.from({ length: count }, (_, n) => {
    const [lon, lat] = [5 + (6 * (n % side)) / side, 45 + (4 * Math.floor(n / side)) / side];
    return Array.from({ length: size }, (_, i) => {
      const angle = (2 * Math.PI * (i % (size - 1))) / (size - 1);
      return [lon + Math.sin(angle) / side, lat + Math.cos(angle) / side].map((degrees) => Number(degrees.toFixed(6)));
    });
  });
}

const geoJson = (rings) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: rings.map((ring, n) => ({
      type: 'Feature',
      properties: { name: `Zone ${n}`, restriction: 'PROHIBITED' },
      geometry: { type: 'Polygon', coordinates: [ring] },
    })),
  });

const ed269 = (rings) =>
  JSON.stringify({
    features: rings.map((ring, n) => ({
      ...{ identifier: `Z${n}`, country: 'CHE', name: `Zone ${n}`, type: 'COMMON', restriction: 'PROHIBITED' },
      ...{ reason: ['NATURE'], applicability: [{ permanent: 'YES' }], zoneAuthority: [{ name: 'Authority' }] },
      geometry: [
        {
          ...{ uomDimensions: 'M', lowerLimit: 0, lowerVerticalReference: 'AGL' },
          ...{ upperLimit: 120, upperVerticalReference: 'AGL' },
          horizontalProjection: { type: 'Polygon', coordinates: [ring] },
        },
      ],
    })),
  });

function kml(rings) {
  const placemarks = rings.map(
    (ring, n) =>
      `<Placemark><name>No-fly ${n}</name><Polygon><outerBoundaryIs><LinearRing><coordinates>${ring.join(' ')}` +
      '</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>\n',
  );
  return `<kml><Document>${placemarks.join('')}</Document></kml>`;
}

function openAir(rings) {
  const angle = (degrees) => `${Math.floor(degrees)}:${((degrees % 1) * 59.999).toFixed(3)}`;
  const corners = (ring) => ring.map(([lon, lat]) => `DP ${angle(lat)} N ${angle(lon)} E\n`).join('');
  return rings.map((ring, n) => `AC P\nAN Zone ${n}\nAL GND\nAH 2000ft MSL\n${corners(ring)}`).join('\n');
}

const WEB_MERCATOR =
  'PROJCS["Web Mercator",GEOGCS["WGS 84",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],' +
  'PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["Mercator_Auxiliary_Sphere"],' +
  'PARAMETER["False_Easting",0],PARAMETER["False_Northing",0],PARAMETER["Central_Meridian",0],' +
  'PARAMETER["Standard_Parallel_1",0],UNIT["Meter",1]]';

/** Projected, and without the bounding boxes and the index, which are not read. */
function shapefile(rings) {
  const records = rings.map((ring) => {
    const record = Buffer.alloc(56 + 16 * ring.length);
    record.writeUInt32BE(record.length / 2 - 4, 4);
    [5, 1, ring.length].forEach((value, i) => record.writeUInt32LE(value, [8, 44, 48][i]));
    ring.forEach(([lon, lat], i) => {
      record.writeDoubleLE((6378137 * lon * Math.PI) / 180, 56 + 16 * i);
      record.writeDoubleLE(6378137 * Math.atanh(Math.sin((lat * Math.PI) / 180)), 64 + 16 * i);
    });
    return record;
  });
  const shp = Buffer.concat([Buffer.alloc(100), ...records]);
  shp.writeUInt32BE(9994, 0);
  const dbf = Buffer.concat([Buffer.alloc(64), Buffer.from(`\r${' PROHIBITED'.repeat(rings.length)}`)]);
  dbf.writeUInt32LE(rings.length, 4);
  dbf.writeUInt16LE(65, 8);
  dbf.writeUInt16LE(11, 10);
  dbf.write('TYPE\0\0\0\0\0\0\0C\0\0\0\0\x0a', 32);
  return zipSync({ 'zones.shp': shp, 'zones.dbf': dbf, 'zones.prj': Buffer.from(WEB_MERCATOR) }, { level: 1 });
}

export const ZONE_MAPS = [
  ['GeoJSON', geoJson, 10_000],
  ['GeoJSON', geoJson, 200_000],
  ['ED-269', ed269, 10_000],
  ['OpenAir', openAir, 10_000],
  ['KML', kml, 10_000],
  ['Zipped shapefile', shapefile, 10_000],
].map(([format, write, count]) => ({
  name: `${format}, ${count.toLocaleString('en')} zones`,
  make: () => write(ringsOf(count)),
  asGeoJson: () => geoJson(ringsOf(count)),
}));
