// The entry box. The browser owns its text: Enter takes it and clears the box at once, and the server never writes here.
import { find, isComposing, lineOf, make, need, newId, on, say, tooLong } from './dom.js';
import { resetChips, showChips, wordsToKeep } from './chips.js';
import { discard, outbox, send } from './outbox.js';
import { drafts } from './storage.js';

const mostPastedLines = 1000;
const mostPastedCharacters = 200_000;
const box = need('.new-todo', HTMLInputElement);
const problem = need('.entry-problem', HTMLElement);
const pasteDialog = need('dialog.paste', HTMLDialogElement);

/** A refused todo that is back in the box. If it is entered again it keeps its id, in case it was saved after all. @type {{ id: string, text: string } | undefined} */
let returned;

/** @param {string} [message] */
function changed(message = '') {
  problem.textContent = message;
  box.ariaInvalid = message ? 'true' : null;
  drafts.set('entry', box.value || undefined);
  showChips(box.value);
}

/** A new todo goes last, which may be below the edge of the screen. @param {{ id: string, text: string }} todo */
async function add(todo) {
  if (!await send({ act: 'add', todos: [todo], keep: wordsToKeep() })) return;
  const line = lineOf(todo.id);
  if (line ? line.getBoundingClientRect().bottom > innerHeight : find('[data-long]')) say('Added, further down');
}

/** @param {string} typed @returns {boolean} Whether the text was taken. */
function enter(typed) {
  const text = typed.trim();
  if (tooLong('title', text)) return false;
  if (text) add(returned?.text === text ? returned : { id: newId(), text });
  returned = undefined;
  resetChips();
  return true;
}

function submit() {
  if (enter(box.value)) box.value = '';
  changed(tooLong('title', box.value));
  box.focus();
}

/** @param {string[]} lines */
function offerLines(lines) {
  const [start, end] = [box.selectionStart ?? 0, box.selectionEnd ?? 0];
  const tooMuch = lines.length > mostPastedLines || lines.join('').length > mostPastedCharacters
    ? 'A paste can have at most 1,000 lines and 200,000 characters. Import more as a file.'
    : lines.map((line, i) => tooLong('title', line) && `Line ${i + 1}: ${tooLong('title', line)}`).find(Boolean);
  if (tooMuch) return changed(tooMuch);

  need('h2', HTMLElement, pasteDialog).textContent = `Add a todo for each of these ${lines.length} lines?`;
  need('[value=each]', HTMLElement, pasteDialog).textContent = `Add ${lines.length} todos`;
  need('ul', HTMLElement, pasteDialog).replaceChildren(...lines.slice(0, 6).map((line, i) => make('li', {}, i < 5 || lines.length === 6 ? line : '…')));
  pasteDialog.returnValue = '';
  pasteDialog.onclose = () => {
    if (pasteDialog.returnValue === 'each') send({ act: 'add', todos: lines.map(text => ({ id: newId(), text })) });
    if (pasteDialog.returnValue === 'one') box.setRangeText(lines.join(' '), start, end, 'end');
    changed();
    box.focus();
  };
  pasteDialog.showModal();
}

box.addEventListener('input', () => changed());
box.addEventListener('keydown', event => event.key === 'Enter' && !isComposing(event) && submit());
on('click', '[data-do=add]', submit);

box.addEventListener('paste', event => {
  const lines = (event.clipboardData?.getData('text/plain') ?? '').split(/[\r\n]+/)
    .map(line => line.trim().replace(/^(?:[-*•]|\d+[.)])\s+(?:\[ \]\s+)?/, '')).filter(Boolean);
  if (lines.length < 2) return;
  event.preventDefault();
  offerLines(lines);
});

// A refused title goes back into the box. If the next one is being typed there, it waits in the list below.
outbox.addEventListener('settled', event => {
  const entry = /** @type {CustomEvent<import('./outbox.js').Entry>} */ (event).detail;
  if (!entry.problem || entry.todos?.length !== 1 || entry.id || box.value) return;
  returned = entry.todos[0];
  box.value = returned.text;
  changed(`Not saved. ${entry.problem}`);
  discard(entry);
});

// What was typed before this module loaded continues the draft from before the reload.
const typed = [...window.earlyEntries ?? [], box.value];
window.earlyEntries = undefined;
const draft = drafts.get('entry') ?? '';
typed[0] = typed[0].startsWith(draft) ? typed[0] : draft + typed[0];
const left = typed.filter((text, i) => i === typed.length - 1 || !enter(text)).join(' ');
if (left !== box.value) box.value = left;
changed(tooLong('title', left));
