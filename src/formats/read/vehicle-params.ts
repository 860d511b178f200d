import { readNumber } from './text/numbers.js';
import { linesOf, openSource, quote, type Source } from './text/source.js';

/** QGroundControl's row is the system, the component, the name, the value and its type. */
const QGC_ROW = /^\d+\s+(\d+)\s+(\w+)\s+(\S+)\s+\d+$/;
/** Mission Planner parts name and value with a comma, and MAVProxy and PX4's scripts with spaces. */
const PLAIN_ROW = /^([a-z]\w*)(?:\s*[,;=:]\s*|\s+)(\S+?)[,;]*(?:[\s,]+@\w+)?$/i;

export function parseVehicleParams(bytes: Uint8Array, source: Source): Map<string, number> {
  const parameters = new Map<string, number>();
  for (const { text, place } of linesOf(source.decode(bytes), source)) {
    const row = text.replace(/^param set(-default)? |#.*|"/g, '').trim();
    if (!/\w/.test(row)) continue;
    const [, component, name, value] = QGC_ROW.exec(row) ?? ['', '1', ...(PLAIN_ROW.exec(row)?.slice(1) ?? [])];
    if (!name) throw source.error(`a parameter is a name and a value, not ${quote(text)}.`, place);
    // A camera or a gimbal has parameters of its own.
    if (component !== '1' || /^-?(nan|inf)$/i.test(value)) continue;
    const number = /^0x[\da-f]+$/i.test(value) ? Number(value) : readNumber(value, name, source, place);
    parameters.set(name.toUpperCase(), number);
  }
  if (parameters.size === 0) throw source.error('it holds no parameters.');
  return parameters;
}

/** The parameters of a Mission Planner .param, MAVProxy .parm or QGroundControl .params file. */
export async function readVehicleParams(path: string): Promise<Map<string, number>> {
  const { bytes, source } = await openSource(path);
  return parseVehicleParams(bytes, source);
}
