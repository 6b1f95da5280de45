// Editing a title in its line. It starts and ends in the browser, so no key waits for the server or is lost to a render.
import { afterRender, find, isComposing, lineOf, lineSelector, need, on, refresh, say, tooLong } from './dom.js';
import { isUp } from './link.js';
import { send } from './outbox.js';
import { drafts } from './storage.js';

/** @type {{ id: string, text: string, seen: string } | undefined} */
let edit = drafts.get('edit') ?? undefined;
/** The box that the edit is in. A render may replace it. @type {HTMLInputElement | undefined} */
let box;
let leaving = 0;

/** @param {HTMLElement} line */
export function startEdit(line) {
  if (!find('.toggle:enabled', line) || !finish(true)) return;
  const label = need('label', HTMLElement, line);
  const title = label.dataset.pending ?? label.textContent ?? '';
  edit = { id: line.dataset.id ?? '', text: title, seen: title };
  refresh();
}

/** @param {boolean} save @returns {boolean} False if the text cannot be saved, and so stays in its box. */
function finish(save) {
  if (!edit) return true;
  const { id, seen } = edit;
  const text = edit.text.trim();
  const problem = save && tooLong('title', text);
  if (problem) say(problem);
  if (problem && box?.isConnected) return false;

  const hadFocus = document.activeElement === box;
  edit = box = undefined;
  drafts.set('edit', undefined);
  if (hadFocus) lineOf(id)?.focus({ preventScroll: true });
  lineOf(id)?.classList.remove('editing');
  if (save && text !== seen.trim()) send(text ? { act: 'title', id, text, seen } : { act: 'delete', id });
  return true;
}

afterRender(() => {
  if (!edit) return;
  const line = lineOf(edit.id);
  const input = line && find('.edit', line);
  if (!line || !(input instanceof HTMLInputElement)) {
    // Someone else took the line out of the view. What was typed is still saved, but an emptied box deletes nothing.
    if (isUp()) finish(edit.text.trim() !== '');
    return;
  }

  if (!line.classList.contains('editing')) line.classList.add('editing');
  const isNew = input !== box;
  if (isNew) [box, input.value] = [input, edit.text];
  if (isNew || document.activeElement === document.body) input.focus({ preventScroll: !isNew });
});

on('dblclick', `${lineSelector} label`, label => startEdit(/** @type {HTMLElement} */ (label.closest('li'))));

on('input', '.edit', input => {
  if (!edit || input !== box) return;
  edit.text = box.value;
  drafts.set('edit', edit);
});

on('keydown', '.edit', (_, event) => {
  if (isComposing(event) || (event.key !== 'Enter' && event.key !== 'Escape')) return;
  event.preventDefault();
  finish(event.key === 'Enter');
});

// A render that moves the line blurs the box too. Then the focus is back within the same task, and that is no reason to save.
on('blur', '.edit', input => {
  clearTimeout(leaving);
  leaving = setTimeout(() => input === box && finish(true));
});
on('focusin', '.edit', () => clearTimeout(leaving));

// A click elsewhere saves first, so that what the click does comes after the edit.
on('pointerdown', 'body', (_, event) => event.target !== box && finish(true));
