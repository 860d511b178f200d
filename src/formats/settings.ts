import { z } from 'zod';

function isEncoding(label: string): boolean {
  try {
    new TextDecoder(label);
    return true;
  } catch {
    return false;
  }
}

/** Each settles something that a file may leave open. */
export const readSettings = z.object({
  fence: z
    .string()
    .min(1)
    .optional()
    .describe("A fence to keep to, besides the input's own: .plan, GeoJSON, KML, shapefile, ED-269, OpenAir and more")
    .meta({ value: 'FILE' }),
  fenceKind: z
    .enum(['inclusion', 'exclusion'])
    .optional()
    .describe('What the zones of the fence file are, where it does not say; by default inclusion')
    .meta({ value: 'KIND' }),
  allowZones: z
    .string()
    .min(1)
    .optional()
    .describe('No-fly zones that you have leave to enter, by their names, like "CTR Bern,LS-R4"')
    .meta({ value: 'NAMES' }),
  inputFence: z.boolean().default(true).describe("Keep to the input's own fence"),
  pairs: z.boolean().default(false).describe('Read the waypoints two by two, as the ends of lines'),
  shapes: z
    .enum(['points', 'lines', 'all'])
    .optional()
    .describe('Which shapes of a GeoJSON, KML or GPX file are targets; by default only the points of a mixed map')
    .meta({ value: 'KIND' }),
  columns: z
    .string()
    .min(1)
    .optional()
    .describe("What a table's columns hold, in place of its header, like name,lon,lat,alt; - skips one")
    .meta({ value: 'NAMES' }),
  ignoreColumns: z
    .string()
    .min(1)
    .optional()
    .describe('Columns of a table, or keys of a list or a map, to leave out, like tree_height,datum')
    .meta({ value: 'NAMES' }),
  sheet: z
    .string()
    .min(1)
    .optional()
    .describe('The sheet of a workbook to read; by default the only one with positions')
    .meta({ value: 'NAME' }),
  crs: z
    .string()
    .min(1)
    .optional()
    .describe('The grid of x and y where the file does not say: a UTM zone like 32N, EPSG:32632, PROJ text, or local')
    .meta({ value: 'GRID' }),
  altitudeFrame: z
    .enum(['home', 'sea', 'terrain', 'ellipsoid'])
    .optional()
    .describe("What the input's altitudes are above, where it does not say")
    .meta({ value: 'FRAME' }),
  altitudeUnit: z
    .enum(['m', 'ft'])
    .optional()
    .describe("The unit of the input's altitudes, where it does not say; by default m")
    .meta({ value: 'UNIT' }),
  ignoreAltitudes: z.boolean().default(false).describe("Fly at the altitude setting, whatever the targets' heights"),
  decimalMark: z
    .enum(['point', 'comma'])
    .optional()
    .describe('The decimal mark of a table whose numbers, like 1,250, do not show it')
    .meta({ value: 'MARK' }),
  encoding: z
    .string()
    .refine(isEncoding, 'the name of an encoding, like windows-1250 or shift_jis')
    .optional()
    .describe('The encoding of an input that is not Unicode; by default windows-1252')
    .meta({ value: 'NAME' }),
});

/**
 * A reader needs none of them. Some of the other stages' are here: a survey brings a lead-in of its own, a route needs no
 * warning if its order is kept, and home and the start say where the flight is.
 */
export type ReadSettings = Partial<z.output<typeof readSettings>> & {
  readonly leadIn?: number;
  readonly keepOrder?: boolean;
  readonly home?: string;
  readonly start?: string;
};
