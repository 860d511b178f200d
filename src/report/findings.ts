// The report's words on the check: its result and findings, and what they rest on.
import type { CheckedMission } from '../model/checked-mission.js';
import { isError } from '../model/finding.js';
import { capitalised } from '../model/naming.js';
import { assumedTexts, kindText, labelled, limitTexts, notCheckedTexts, outcomeText } from './check-words.js';
import type { Subject } from './drawing.js';
import { figure } from './figures.js';
import { markup, type Content, type Markup } from './markup.js';
import { findingsOf } from './summary.js';

/** More would push the map off a phone's screen. */
const IN_VIEW = 5;

function entry(finding: ReturnType<typeof labelled>[number]): Markup {
  const { label, severity, rule, item, message, position } = finding;
  const badge = position
    ? markup`<a class="label" href="#finding-${label}" title="Show on the map">${label}</a>`
    : markup`<span class="label">${label}</span>`;
  return markup`<li id="finding-${label}" class="${severity}"${position && markup` data-placed`}>${badge}
<strong>${capitalised(kindText(finding))} · ${rule} · item ${item}</strong><p>${message}</p></li>`;
}

export function findingList(subject: Subject): Content {
  const findings = findingsOf(subject);
  if (!findings) return false;
  const isRefused = findings.some(isError);
  const entries = labelled(findings).map(entry);
  const rest = entries.slice(IN_VIEW);
  return markup`<section id="findings" class="${isRefused ? 'error' : findings.length > 0 && 'warning'}">
<h2>${isRefused ? 'Refused by the check' : 'Passed the check'}: ${outcomeText(findings)}</h2>
${entries.length > 0 && markup`<ul>${entries.slice(0, IN_VIEW)}</ul>`}
${rest.length > 0 && markup`<details><summary>${figure(rest.length)} more</summary><ul>${rest}</ul></details>`}</section>`;
}

export function checkBasis(check: CheckedMission): Markup {
  return markup`<section id="basis"><h2>What the check rests on</h2><dl>
<dt>Held to</dt><dd>${limitTexts(check).join(', ')}</dd>
<dt>Assumed</dt><dd>${assumedTexts(check.assumed).join(', ') || 'nothing'}</dd>
<dt>Not checked</dt><dd>${notCheckedTexts(check).join('; ')}</dd></dl></section>`;
}
