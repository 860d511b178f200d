// Formats that are recognised and not read. Each is refused by its name, with the way to a file that is read.
import { decodeText } from './text/decode.js';
import { quote, type Source } from './text/source.js';
import type { Branch } from './text/tree.js';
import type { Element } from './text/xml.js';

const FROM_GIS = 'Open it in QGIS, and export the layer as GeoJSON in WGS 84 (EPSG:4326).';
const FROM_SHEET = 'Save it as .xlsx or CSV.';
const FROM_PAPER = 'Copy the coordinates into a table with the columns lat and lon, and save that as CSV.';
const FROM_LOG = 'Export the mission from the ground station as .plan or .waypoints, or the positions as GPX or CSV.';
const UNPACK = 'Unpack it, and give the file that is in it.';

/** How to know it, what it is, and what to do. */
type Known = readonly [RegExp, string, string];

/** By the first bytes, as Latin-1. */
const SIGNATURES: readonly Known[] = [
  [/^SQLite format 3\0.{52}GP(KG|1[01])/s, 'a GeoPackage', FROM_GIS],
  [/^SQLite format 3\0/, 'an SQLite database', FROM_GIS],
  [/^fgb.fgb/s, 'a FlatGeobuf file', FROM_GIS],
  [
    /^\xd0\xcf.\xe0\xa1\xb1/,
    'an old Excel workbook (.xls), another old Office file, or one locked with a password',
    FROM_SHEET,
  ],
  [/^%PDF-/, 'a PDF', FROM_PAPER],
  [/^\{\\rtf/, 'a rich text document (RTF)', 'Save it as plain text.'],
  [/^\s*(999\r?\n.*\r?\n\s*)*0\r?\n\s*SECTION\b|^AutoCAD Binary DXF/, 'a DXF drawing', FROM_GIS],
  [/^ULog/, 'a PX4 flight log (.ulg)', FROM_LOG],
  [/^\xa3\x95\x80|^FMT, ?128,/, 'an ArduPilot flight log', FROM_LOG],
  [/^\0.{7}[\xfd\xfe]/s, 'a telemetry log (.tlog), which `review` reads', FROM_LOG],
  [/^H Product:Blackbox/, 'a Blackbox flight log', FROM_LOG],
  [/^\x89MCAP|^#ROSBAG/, 'a ROS bag', 'Play it, and save the waypoints with `ros2 topic echo --once --full-length`.'],
  [/^\$G[A-Z]{4},\S*\*[\dA-F]{2}\s*$/m, 'an NMEA log', 'Convert it to GPX with GPSBabel.'],
  [/^A\w{3}.*\r?\nH[FO][A-Z]{3}/, 'an IGC flight log', 'Convert it to GPX with GPSBabel.'],
  [/^OziExplorer /, 'an OziExplorer file', 'Convert it to GPX with GPSBabel.'],
  [/^.{8}\.FIT/s, 'a Garmin FIT file', 'Convert it to GPX with GPSBabel.'],
  [/^version +\d+\s+charset/i, 'a MapInfo file', FROM_GIS],
  [/^ncols +\d+\s+nrows/i, 'a grid of heights (ESRI ASCII)', FROM_PAPER],
  [/^\s*<(!doctype html|html)/i, 'a web page', 'Download the file itself, and not the page that shows it.'],
  [
    /^wp \d+ \d+ -?\d+ -?\d+ /m,
    "a dump of INAV's command line",
    'Save the mission from INAV Configurator as .mission.',
  ],
];

/** By the extension or the media type that the file-type package finds. */
const BINARIES: readonly Known[] = [
  [/^(dwg|parquet|arrow|shp|tif) /, 'a map or a drawing', FROM_GIS],
  [/ image\//, 'an image', FROM_PAPER],
  [/^(gz|tar|tar\.gz|bz2|xz|zst|lz4?|7z|rar|cab) /, 'an archive', UNPACK],
  [/./, 'a binary file', FROM_PAPER],
];

/** By the path of a file in a zip archive. */
const ARCHIVES: readonly Known[] = [
  [/^xl\/workbook\.bin$/, 'a binary Excel workbook (.xlsb)', FROM_SHEET],
  [/^content\.xml$/, 'an OpenDocument file (.ods, .odt)', FROM_SHEET],
  [/^Index\/.*\.iwa$/, 'an Apple Numbers or Pages document', 'Export it as .xlsx or CSV.'],
  [/^(word|ppt)\//, 'a Word or PowerPoint document', FROM_PAPER],
  [/\.gdb\//i, 'an Esri file geodatabase', FROM_GIS],
  [/\.qgs$/i, 'a QGIS project', FROM_GIS],
];

/** By the name of the root element. */
const XML_ROOTS: readonly Known[] = [
  [/^svg$/, 'an SVG picture', FROM_PAPER],
  [/^html$/, 'a web page', FROM_PAPER],
  [/^workbook$/, 'an Excel 2003 XML workbook', FROM_SHEET],
  [/^(featurecollection|aixmbasicmessage)$/, 'GML', FROM_GIS],
  [/^osm$/, 'OpenStreetMap data', FROM_GIS],
  [/^(qgis|landxml)$/, 'a QGIS or LandXML project', FROM_GIS],
  [/^(trainingcenterdatabase|flight-plan)$/, 'a Garmin course or flight plan', 'Convert it to GPX with GPSBabel.'],
];

function refuseIfAmong(formats: readonly Known[], signs: readonly string[], source: Source, detail = ''): void {
  const [, name, remedy] = formats.find(([pattern]) => signs.some((sign) => pattern.test(sign))) ?? [];
  if (name) throw source.error(`it is ${name}${detail}, which is not read. ${remedy}`);
}

/** Bytes that are no zip archive. Text of a kind that is not known passes. */
export async function refuseForeignBytes(bytes: Uint8Array, source: Source): Promise<void> {
  const head = bytes.subarray(0, 4100);
  refuseIfAmong(SIGNATURES, [Buffer.from(head.subarray(0, 1000)).toString('latin1')], source);
  // Many signatures are two or three letters, with which a table may begin too.
  if (!/[^\P{Cc}\s\x80-\x9f]/u.test(decodeText(head).text)) return;
  const type = await (await import('file-type')).fileTypeFromBuffer(head).catch(() => undefined);
  if (type && bytes.includes(0)) refuseIfAmong(BINARIES, [`${type.ext} ${type.mime}`], source, ` (.${type.ext})`);
}

/** For an archive in which nothing that is read was found. */
export function foreignArchive(names: readonly string[], source: Source): Error {
  refuseIfAmong(ARCHIVES, names, source);
  const held = names.length > 0 ? `, but ${quote(names[0])}${names.length > 1 ? ' and more' : ''}` : '';
  return source.error(`the zip archive holds no KML, shapefile or workbook${held}. ${UNPACK}`);
}

export function foreignXml({ name }: Element, source: Source): Error {
  refuseIfAmong(XML_ROOTS, [name], source);
  return source.error(`it is XML, but neither KML, GPX nor an INAV mission: its root is ${quote(name)}.`);
}

/** DJI's routes are KML, with their heights and actions in elements of DJI's own. */
export function checkDjiRoute(text: string, source: Source): void {
  if (!/<(wpml|mis):\w/.test(text)) return;
  if (source.settings.ignoreAltitudes) return source.warn('Of this DJI route, only the positions are read.');
  throw source.error(
    'it is a DJI route (WPML), whose heights and actions are not read. Set --ignore-altitudes to fly its positions at ' +
      '--altitude, or put them in a table with the columns lat, lon and alt.',
  );
}

/** JSON and YAML that would pass for a list of targets, or for nothing. */
export function refuseForeignTree(root: Branch, source: Source): void {
  const has = (...keys: string[]): boolean => root.get(...keys).given;
  if (has('flyZones', 'stationaryObstacles') && has('waypoints')) {
    throw source.error(
      'it is a mission of the SUAS competition (interop), in feet above sea level, which is not read. Put its waypoints ' +
        'in a table with the columns lat, lon and "alt (ft MSL)", and its zones in a file for --fence.',
    );
  }
  const format =
    root.get('type').value === 'Topology'
      ? 'TopoJSON'
      : has('spatialReference', 'geometryType') && has('features') && 'Esri JSON';
  if (format) throw source.error(`it is ${format}, which is not read. ${FROM_GIS}`);
}
