// The chips under the entry box: what quick add has understood so far. A click turns one back into text.
import { icon, make, need } from '../js/dom.js';
import { call, clock, link } from '../js/link.js';

const row = need('.chips', HTMLElement);

/** @type {string[]} */
let keep = [];
let text = '';
let asking = false;

export const wordsToKeep = () => keep;

export function resetChips() {
  keep = [];
}

/** Asks about one text at a time, so a slow link is never flooded. @param {string} typed */
export async function showChips(typed) {
  text = typed.slice(0, 4000);
  keep = keep.filter(words => text.includes(words));
  if (!text.trim()) return row.replaceChildren();
  if (asking) return;

  const asked = JSON.stringify([text, keep]);
  asking = true;
  const chips = await call('Preview', text, keep, clock().now);
  asking = false;
  if (text.trim()) row.replaceChildren(...(chips ?? []).map(chipFor));
  if (asked !== JSON.stringify([text, keep])) showChips(text);
}

/** @param {ChipLabel} chip */
function chipFor(chip) {
  const attributes = { class: 'chip', title: `Keep “${chip.text}” as text` };
  const element = make('button', attributes, icon(chip.icon), chip.label, icon('close'));
  element.addEventListener('click', () => {
    keep = [...keep, chip.text];
    need('.new-todo', HTMLElement).focus();
    showChips(text);
  });
  return element;
}

link.addEventListener('up', () => showChips(text));
