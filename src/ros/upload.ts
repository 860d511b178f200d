import { Subject, type Observable } from 'rxjs';
import { badInput } from '../errors.js';
import { upload } from '../index.js';
import type { Mission } from '../model/mission.js';
import { storedMissionOf } from '../model/stored-mission.js';
import { entryOf } from '../tracking/entry.js';
import type { UploadState } from './diagnostics.js';
import type { FlightMonitor } from './flight/monitor.js';
import { serve, type Node } from './graph.js';
import type { Outputs } from './messages/outputs.js';
import { withParameterNames } from './parameters/definitions.js';
import type { Parameters } from './parameters/store.js';
import { plannerError, type Planning, type State } from './planning.js';
import type { VehicleLink } from './vehicle-link.js';

/** Only the answer to the newest request may go to the vehicle, though an older one is still latched. */
function uploadable(state: State<Outputs>): { outputs: Outputs; mission: Mission } {
  if (state.kind === 'idle') throw badInput('There is no mission yet: publish waypoints first.');
  if (state.kind === 'planning') throw badInput(`The request "${state.job.id}" is still being planned.`);
  if (state.kind === 'failed') throw badInput(`The request "${state.job.id}" has no plan: ${state.error.message}`);
  const { mission, plan } = state.result;
  if (mission) return { outputs: state.result, mission };
  const why = plan.origin || plan.request.home ? plan.warnings.join(' ') : 'Targets in metres need a home.';
  throw badInput(`The request "${state.job.id}" has no mission. ${why}`);
}

/** Serves ~/upload, and tells how each upload goes. */
export function serveUpload(
  node: Node,
  parameters: Parameters,
  planning: Planning<Outputs>,
  flight: FlightMonitor,
  link: VehicleLink,
): Observable<UploadState> {
  const states = new Subject<UploadState>();

  async function send(id: string): Promise<{ text: string; warnings: string[] }> {
    const { outputs, mission } = uploadable(planning.state.value);
    const { options } = parameters;
    if (options.to === undefined) throw badInput("Set the parameter to, the vehicle's address: udpin://:14550, say.");
    const { sortie } = flight;
    const { startItem, warning } = entryOf(outputs.plan, mission, flight.fix);
    const follow = (): void => {
      if (sortie?.wasUploaded(outputs) && sortie === flight.sortie) flight.announce(sortie);
    };
    const whole = { ...storedMissionOf(outputs.plan, mission), startItem };
    const { systemId, items, currentItem, warnings } = await upload(whole, options.to, options, {
      onProgress({ list, stage, done, total }) {
        // Reading back can take minutes, in which the aircraft already flies the new mission.
        if (list === 'mission' && stage === 'verifying') follow();
        states.next({ id, text: `${stage} the ${list}: ${done} of ${total}` });
      },
    }).finally(() => options.uploadFence && link.refresh());
    follow();
    const heading = currentItem === undefined ? '' : `, and heads for item ${currentItem}`;
    return {
      text: `System ${systemId} holds the ${items} items of "${id}"${heading}.`,
      warnings: [...warnings.map(withParameterNames), ...(warning ? [warning] : [])],
    };
  }

  serve(node, 'std_srvs/srv/Trigger', '~/upload', async () => {
    const id = planning.state.value.job?.id ?? '';
    const { success, text, warnings } = await send(id).then(
      (sent) => ({ success: true, ...sent }),
      (error) => ({ success: false, text: plannerError(error).message, warnings: [] }),
    );
    const logger = node.getLogger();
    logger[success ? 'info' : 'error'](success ? text : `The upload failed: ${text}`);
    for (const warning of warnings) logger.warn(warning);
    states.next({ id, text, warnings, failed: !success });
    return { success, message: [text, ...warnings].join(' ') };
  });
  return states;
}
