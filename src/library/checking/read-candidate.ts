import { parseDocument } from '../../formats/read/document.js';
import { accountForFenceOf } from '../../formats/read/fence.js';
import { missionOfFile } from '../../formats/read/stored-mission.js';
import { openSource } from '../../formats/read/text/source.js';
import { AUTOPILOT_NAMES } from '../../model/naming.js';
import type { Options } from '../../settings.js';
import { withFenceOptions, type Candidate } from './checked-mission.js';
import { candidateOf } from './recheck.js';

/** The mission in a file of any format, item for item, with the fence that it is to be checked against. */
export async function readCandidate(path: string, options: Options): Promise<Candidate> {
  const { bytes, source } = await openSource(path, options);
  const document = await parseDocument(bytes, source);
  if (document.kind === 'saved') {
    const { plan, mission } = document.saved;
    if (!mission) throw source.error('the plan has no mission to check. Its warnings, or a missing home, are why.');
    return withFenceOptions(candidateOf({ plan, mission }), options);
  }
  if (document.kind !== 'mission') {
    throw source.error('it holds targets or shapes, and no mission. `plan` makes a mission of targets, and checks it.');
  }
  const { mission: file, inferred } = document;
  accountForFenceOf(file, source);
  const mission = missionOfFile(file, source, options.autopilot);
  if (inferred)
    source.warn('The file is no .plan or .waypoints. It is checked as the MAVLink items that it stands for.');
  if ((file.hasHomeRow || !file.autopilot) && mission.autopilot !== options.autopilot) {
    const sign = file.hasHomeRow ? 'Its first row is home' : 'It has no row for home';
    const name = AUTOPILOT_NAMES[mission.autopilot];
    source.warn(`The file does not say which autopilot it is for. ${sign}, so it is taken for ${name}'s.`);
  }
  return withFenceOptions({ mission, warnings: source.warnings }, options);
}
