// Text, number, date and choice fields. The server renders what is stored as `data-value`, and that value is copied
// into a field only while the person is not in the field.
import { lookOf, sendTemplate, waitingFrom } from './controls.js';
import { afterRender, findAll, idOf, isComposing, on, refresh, say, tooLong } from './dom.js';
import { drafts } from './storage.js';

/** @typedef {HTMLInputElement | HTMLTextAreaElement} Field */

/** What each field held when it was last in step with the server. @type {WeakMap<Field, string>} */
const before = new WeakMap();
/** @type {Set<Field>} */
const changed = new Set();
/** What was being typed when the page was reloaded. @type {{ field: string, id?: string, text: string } | null} */
let draft = drafts.get('field');

/** @param {HTMLElement} element */
const asField = element => /** @type {Field} */ (element);

/** @param {Field} field */
const savesWhenLeft = field => !field.hasAttribute('data-needs-enter');

/** @param {Field} field */
const isNotes = field => field.name === 'notes';

/** @param {Field} field */
const isText = field => field.type === 'text' || field.type === 'textarea';

/** @param {Field} field */
function endChange(field) {
  changed.delete(field);
  drafts.set('field', undefined);
}

/** @param {Field} field */
function save(field) {
  const text = isNotes(field) ? field.value : field.value.replace(/\s*\n\s*/g, ' ').trim();
  const problem = tooLong(isNotes(field) ? 'notes' : 'title', text);
  if (problem) return say(problem);

  // A date that is half typed reads as empty, or as the year 2.
  if (field.type !== 'number' && (field.validity.badInput || (field.type === 'date' && text.startsWith('0')))) return;

  endChange(field);
  const textBefore = before.get(field) ?? '';
  const isStored = field.dataset.value !== undefined;
  const isValid = field.validity.valid && (text !== '' || (isStored && !field.required));
  if (text && !isValid) say(field.validationMessage);
  if (!isStored || !isValid) field.value = textBefore;
  else before.set(field, field.value);
  if (!isValid || text === textBefore) return refresh();

  const look = { ...lookOf(field), value: text, text: isText(field) ? text : undefined };
  sendTemplate(field.dataset.save, look, textBefore);
}

function saveAll() {
  for (const field of changed) if (savesWhenLeft(field)) save(field);
}

/** @param {Field} field */
function showStored(field) {
  const isInUse = changed.has(field) || (field === document.activeElement && before.has(field));
  if (field.dataset.value === undefined || (isInUse && !field.matches('select'))) return;
  const value = String(waitingFrom(field)?.look.value ?? field.dataset.value);
  if (field.value !== value) field.value = value;
  before.set(field, field.value);
}

afterRender(() => {
  for (const field of [...changed].filter(each => !each.isConnected)) {
    changed.delete(field);
    if (savesWhenLeft(field)) save(field);
  }
  for (const field of findAll('[data-save], select[data-value]').map(asField)) {
    showStored(field);
    if (draft && draft.field === field.name && draft.id === idOf(field)) {
      [field.value, draft] = [draft.text, null];
      changed.add(field);
      field.focus();
    }
  }
});

on('input', '[data-save]', element => {
  const field = asField(element);
  changed.add(field);
  if (isText(field)) drafts.set('field', { field: field.name, id: idOf(field), text: field.value });
});

on('change', '[data-save]:is([type=date], [type=time], [type=number])', element => save(asField(element)));

on('focusout', '[data-save]', element => {
  const field = asField(element);
  if (changed.has(field) && savesWhenLeft(field)) save(field);
  else setTimeout(refresh);
});

on('keydown', '[data-save]', (element, event) => {
  const field = asField(element);
  if (isComposing(event)) return;
  if (event.key === 'Enter' && (!isNotes(field) || event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    save(field);
    const panel = field.closest('.details-panel');
    if (panel instanceof HTMLElement && field.dataset.value !== undefined) panel.focus();
    field.closest('details')?.removeAttribute('open');
  } else if (event.key === 'Escape' && changed.has(field) && !isNotes(field)) {
    event.preventDefault();
    field.value = before.get(field) ?? '';
    endChange(field);
  }
});

// A tab that is put away may never come back.
document.addEventListener('visibilitychange', () => document.hidden && saveAll());
addEventListener('pagehide', saveAll);
