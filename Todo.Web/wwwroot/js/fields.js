// Text, date and choice fields in the live parts of the page. The server renders what is stored as `data-value`, and it
// is copied into a field only while the user is not in it. `data-field` names the act that saves it.
import { afterRender, find, findAll, isComposing, newId, on, refresh, say, tooLong } from './dom.js';
import { go } from './navigation.js';
import { entries, send } from './outbox.js';
import { drafts } from './storage.js';

/** @typedef {HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement} Field */

/** A field that adds something is sent by Enter alone. @param {HTMLElement} field */
const savesWhenLeft = field => !['subtask', 'newList'].includes(field.dataset.field ?? '');

/** What each field held when it was last in step with the server. @type {WeakMap<Field, string>} */
const seen = new WeakMap();
/** @type {Set<Field>} */
const changed = new Set();
/** @type {{ field: string, id?: string, text: string } | null} */
let draft = drafts.get('field');

/** @param {HTMLElement} element */
const asField = element => /** @type {Field} */ (element);

/** @param {Field} field */
function save(field) {
  const { field: act = '', id, value: stored } = field.dataset;
  const text = act === 'notes' ? field.value : field.value.replace(/\s*\n\s*/g, ' ').trim();
  const problem = tooLong(act === 'notes' ? 'notes' : 'title', text);
  if (problem) return say(problem);

  // A date that is half typed reads as empty, or as the year 2.
  if (field.validity.badInput || (field.type === 'date' && text.startsWith('0'))) return;

  changed.delete(field);
  drafts.set('field', undefined);
  const before = seen.get(field) ?? '';
  if (stored === undefined) field.value = '';
  else seen.set(field, field.value);
  if (text === before || (!text && !['notes', 'date', 'time'].includes(act))) return refresh();

  if (act === 'subtask') send({ act: 'add', id, todos: [{ id: newId(), text }] });
  else if (act === 'newList') addList(text);
  else send({ act, id, text, seen: before });
}

/** @param {string} text */
async function addList(text) {
  const id = newId();
  if (!await send({ act: 'newList', id, text }) || asField(/** @type {HTMLElement} */ (find('[data-field=newList]'))).value) return;
  go(`lists/${id}`);
  find('.new-todo')?.focus();
}

function saveAll() {
  for (const field of changed) if (savesWhenLeft(field)) save(field);
}

afterRender(() => {
  for (const field of [...changed].filter(each => !each.isConnected)) {
    changed.delete(field);
    if (savesWhenLeft(field)) save(field);
  }
  for (const field of findAll('[data-field]').map(asField)) {
    const { field: act, id, value } = field.dataset;
    const inUse = changed.has(field) || (field === document.activeElement && seen.has(field) && !(field instanceof HTMLSelectElement));
    if (value !== undefined && !inUse && !entries.some(entry => entry.act === act && entry.id === id && !entry.problem)) {
      if (field.value !== value) field.value = value;
      seen.set(field, field.value);
    }
    if (draft && draft.field === act && draft.id === id) {
      [field.value, draft] = [draft.text, null];
      changed.add(field);
      field.focus();
    }
  }
});

on('input', '[data-field]', element => {
  const field = asField(element);
  changed.add(field);
  if (field.type === 'text' || field.type === 'textarea') drafts.set('field', { field: field.dataset.field, id: field.dataset.id, text: field.value });
});

on('change', 'select[data-field], [data-field][type=date], [data-field][type=time]', element => save(asField(element)));

on('focusout', '[data-field]', element => {
  if (changed.has(asField(element)) && savesWhenLeft(element)) save(asField(element));
  else setTimeout(refresh);
});

on('keydown', '[data-field]', (element, event) => {
  const field = asField(element);
  if (isComposing(event) || field instanceof HTMLSelectElement) return;
  if (event.key === 'Enter' && (field.dataset.field !== 'notes' || event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    save(field);
    if (field.dataset.value !== undefined) /** @type {HTMLElement | null} */ (field.closest('.details-panel'))?.focus();
    if (field.dataset.field === 'listName') field.closest('details')?.removeAttribute('open');
  } else if (event.key === 'Escape' && changed.has(field) && field.dataset.field !== 'notes') {
    event.preventDefault();
    field.value = seen.get(field) ?? '';
    changed.delete(field);
    drafts.set('field', undefined);
  }
});

// A tab that is put away may never come back.
document.addEventListener('visibilitychange', () => document.hidden && saveAll());
addEventListener('pagehide', saveAll);
