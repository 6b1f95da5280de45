// What only the browser can do for a line: editing its title, telling clicks apart, and remembering what is collapsed.
// An edit starts and ends in the browser, so no key waits for the server or is lost to a render.
import { openDetails } from '../Details/DetailsPanel.razor.js';
import { lookOf, sendTemplate } from '../js/controls.js';
import {
  afterRender, closestLine, find, hasMouse, isComposing, lineOf, lineSelector, need, on, refresh, say, tooLong,
} from '../js/dom.js';
import { call, expectRender, isUp, sayLinkIsNeeded } from '../js/link.js';
import { drafts, kept } from '../js/storage.js';
import { pendingLineTemplate, retitlePending } from '../Outbox/PendingLines.razor.js';

/** @type {{ id: string, text: string, seen: string } | undefined} */
let edit = drafts.get('edit') ?? undefined;
/** The box that the edit is in. A render may replace it. @type {HTMLInputElement | undefined} */
let box;
let leaving = 0;

/** @param {HTMLElement} line */
export function startEdit(line) {
  if (!find('.toggle:enabled', line) || !finishEdit(true)) return;
  const label = need('label', HTMLElement, line);
  const title = label.dataset.pending ?? label.textContent ?? '';
  edit = { id: line.dataset.id ?? '', text: title, seen: title };
  refresh();
}

/** @param {boolean} save @returns {boolean} False if the text cannot be saved, and so stays in its box. */
function finishEdit(save) {
  if (!edit) return true;
  const { id, seen } = edit;
  const text = edit.text.trim();
  const problem = save && tooLong('title', text);
  if (problem) say(problem);
  if (problem && box?.isConnected) return false;

  const line = lineOf(id);
  const hadFocus = document.activeElement === box;
  edit = box = undefined;
  drafts.set('edit', undefined);
  if (hadFocus) line?.focus({ preventScroll: true });
  line?.classList.remove('editing');
  if (!save || text === seen.trim()) return true;

  // The line may have left the page. The pending line's controls name the same changes, for any todo.
  const input = need('.edit', HTMLElement, line ?? pendingLineTemplate);
  const look = { ...lookOf(input), id, value: text, text };
  if (!text && line) find('.destroy', line)?.click();
  if (text && !retitlePending(id, text)) sendTemplate(input.dataset.edit, look, seen);
  return true;
}

afterRender(() => {
  if (!edit) return;
  const line = lineOf(edit.id);
  const input = line && find('.edit', line);
  if (!line || !(input instanceof HTMLInputElement)) {
    // Someone else took the line out of the view. What was typed is still saved, but an emptied box deletes nothing.
    if (isUp()) finishEdit(true);
    return;
  }

  if (!line.classList.contains('editing')) line.classList.add('editing');
  const isNew = input !== box;
  if (isNew) [box, input.value] = [input, edit.text];
  if (isNew || document.activeElement === document.body) input.focus({ preventScroll: !isNew });
});

on('dblclick', `${lineSelector} label`, label => startEdit(closestLine(label) ?? label));

on('input', '.edit', input => {
  if (!edit || input !== box) return;
  edit.text = box.value;
  drafts.set('edit', edit);
});

on('keydown', '.edit', (_, event) => {
  if (isComposing(event) || (event.key !== 'Enter' && event.key !== 'Escape')) return;
  event.preventDefault();
  finishEdit(event.key === 'Enter');
});

// A render that moves the line blurs the box too. The focus is then back within the same task, and the edit goes on.
on('blur', '.edit', input => {
  clearTimeout(leaving);
  leaving = setTimeout(() => input === box && finishEdit(true));
});
on('focusin', '.edit', () => clearTimeout(leaving));

// A click elsewhere saves first, so that what the click does comes after the edit.
on('pointerdown', 'body', (_, event) => event.target !== box && finishEdit(true));

/** Raises the line's `@onlineselect`. @param {HTMLElement} line @param {string} [rangeFrom] */
export function select(line, rangeFrom) {
  if (!isUp()) return sayLinkIsNeeded();
  line.dispatchEvent(new CustomEvent('lineselect', { bubbles: true, detail: { rangeFrom } }));
  expectRender(call('Ping'));
}

/** The line that had the focus before a Shift-click moved it. @type {string | undefined} */
let rangeStart;
on('mousedown', lineSelector, (line, event) => {
  if (!event.shiftKey || line.classList.contains('editing')) return;
  rangeStart = (closestLine(document.activeElement) ?? line).dataset.id;
  event.preventDefault();
});

on('click', lineSelector, (line, event) => {
  if (!(event.target instanceof Element) || event.target.closest('a, button, input') || !find('.toggle', line)) return;
  const isSelectingByTouch = !hasMouse() && find('.selection-bar');
  if (event.shiftKey) select(line, rangeStart ?? line.dataset.id);
  else if (event.ctrlKey || event.metaKey || isSelectingByTouch) select(line);
  else if (!hasMouse()) openDetails(line);
  else if (find('.details-panel')) openDetails(line, false);
  if (event.shiftKey) line.focus();
});

/** The todos whose subtasks are hidden, as this browser remembers them. @returns {string[]} */
export const collapsed = () => kept.get('collapsed') ?? [];

/** @param {string} id @param {boolean} isCollapsed */
export function keepCollapsed(id, isCollapsed) {
  const others = collapsed().filter(each => each !== id);
  kept.set('collapsed', (isCollapsed ? [...others, id] : others).slice(-1000));
}
