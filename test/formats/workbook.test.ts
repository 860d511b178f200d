import { strToU8, unzipSync, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parseFence } from '../../src/formats/read/fence.js';
import { Source } from '../../src/formats/read/text/source.js';
import { near, read, targetsIn } from './files.js';

// workbooks/make.py writes these, and says what is in them.
const [FIELD, CASES, MARKED] = ['field', 'cases', 'marked'].map((name) =>
  readFileSync(new URL(`workbooks/${name}.xlsx`, import.meta.url)),
);

const withSheet = (xml: Uint8Array) => zipSync({ ...unzipSync(FIELD), 'xl/worksheets/sheet2.xml': xml }, { level: 1 });

describe('a workbook', () => {
  it('is the table on its one sheet with positions, and says what else it has', async () => {
    const { targets, warnings } = await read(FIELD);
    expect(targets).toEqual([
      { name: 'Mühle', lat: 47.004, lon: 8, altitude: 90, source: 'row 4' },
      { name: 'Wehr', lat: 47.009, lon: 8.008, altitude: 120, source: 'row 6' },
      { name: 'Steg', lat: 47.004, lon: 8.016, altitude: 120, source: 'row 7' },
    ]);
    expect(warnings).toEqual([expect.stringContaining('not "Notes"'), expect.stringMatching(/^Row 7: it is hidden/)]);
  });

  it('says that it has notes on its cells, and which rows are struck through', async () => {
    expect((await read(MARKED)).warnings).toEqual([
      expect.stringMatching(/^Row 3: .*struck through/),
      expect.stringContaining('notes'),
    ]);
  });

  it('has the units and angles that its number formats show', async () => {
    expect(await targetsIn(CASES, { sheet: 'Feet' })).toMatchObject([{ altitude: 304.8 }]);
    expect(await targetsIn(CASES, { sheet: 'hours' })).toMatchObject([near(47.5, 8.25)]);
  });

  it.each([
    [undefined, /"feet", "hours".*--sheet/],
    ['Sheet1', /no sheet "Sheet1", only "feet"/],
    ['date', /row 2: the longitude .*a date/],
    ['formula', /row 2: "alt" .*never calculated/],
    ['error', /row 2: "alt" .*#DIV\/0!/],
  ])('is refused for the sheet %s', async (sheet, message) => {
    await expect(read(CASES, { sheet })).rejects.toThrow(message);
  });

  it('is no fence while a second sheet could hold zones', async () => {
    await expect(parseFence(FIELD, new Source('input'))).rejects.toThrow('"Notes", "Targets"');
  });

  it('keeps the limits', async () => {
    await expect(read(withSheet(new Uint8Array(51_000_000)))).rejects.toThrow('unpacks to over 50 MB');
    const wide = `<worksheet>${'<row><c r="XFD1"><v>1</v></c></row>'.repeat(200)}</worksheet>`;
    await expect(read(withSheet(strToU8(wide)))).rejects.toThrow('cells, which is too many');
  });
});
