import type { StoredMission } from '../formats/index.js';
import { counted } from '../report/figures.js';
import type { Settings } from '../settings.js';
import { warn, withProgress } from './terminal.js';

/** Uploads with a progress line, and gives a sentence on what was done. */
export async function send(
  mission: StoredMission,
  url: string,
  settings: Settings,
  signal: AbortSignal,
): Promise<string> {
  const { upload } = await import('../index.js');
  let line = `Waiting for the vehicle on ${url}`;
  const uploading = upload(
    { maxItems: mission.items.length, visitItems: [], warnings: [], ...mission },
    url,
    settings,
    {
      signal,
      fence: mission.fence,
      onProgress: ({ list, stage, done, total }) => {
        line = `${stage === 'sending' ? 'Sending' : 'Reading back'} the ${list}: ${done} of ${total}`;
      },
    },
  );
  const { items, fenceItems, systemId, currentItem, warnings } = await withProgress(() => line, uploading);
  warn(warnings);
  if (mission.fence?.zones.length && !fenceItems) warn(['The fence was not sent: --upload-fence does that.']);
  const what = counted(items, 'item') + (fenceItems ? ' and the fence' : '');
  const start = currentItem === undefined ? '' : ` It starts at item ${currentItem}.`;
  return `Uploaded ${what} to system ${systemId}, read back and verified.${start}`;
}
