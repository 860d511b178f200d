import type { StoredMission } from '../model/stored-mission.js';
import { counted } from '../report/figures.js';
import type { Options } from '../settings.js';
import { warn, withProgress } from './terminal.js';

/**
 * Checks and uploads with a progress line, prints the warnings, and gives a sentence on what was done.
 *
 * @param told The warnings that have been printed already.
 */
export async function send(
  mission: StoredMission,
  url: string,
  options: Options,
  signal: AbortSignal,
  told: readonly string[] = [],
): Promise<string> {
  const { upload } = await import('../index.js');
  let line = `Asking the vehicle on ${url}`;
  const uploading = upload(mission, url, options, {
    signal,
    onProgress: ({ list, stage, done, total }) => {
      line = `${stage === 'sending' ? 'Sending' : 'Reading back'} the ${list}: ${done} of ${total}`;
    },
  });
  const { items, fenceItems, rallyPoints, systemId, currentItem, warnings } = await withProgress(() => line, uploading);
  warn(warnings.filter((warning) => !told.includes(warning)));
  const sent = [counted(items, 'item'), fenceItems && 'the fence', rallyPoints && counted(rallyPoints, 'rally point')];
  const what = new Intl.ListFormat('en-GB').format(sent.filter((part) => typeof part === 'string'));
  const start = currentItem === undefined ? '' : ` It starts at item ${currentItem}.`;
  return `Uploaded ${what} to system ${systemId}, read back and verified.${start}`;
}
