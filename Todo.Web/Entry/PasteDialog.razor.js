// Offers a todo for each line when several lines are pasted into the entry box.
import { make, need, newId, tooLong } from '../js/dom.js';
import { addTodos, box, changed } from './EntryBox.razor.js';

const mostLines = 1000;
const mostCharacters = 200_000;
const shownLines = 6;
const bullet = /^(?:[-*•]|\d+[.)])\s+(?:\[ \]\s+)?/;
const dialog = need('dialog.paste', HTMLDialogElement);

/** @param {string[]} lines */
function problemWith(lines) {
  if (lines.length > mostLines || lines.join('').length > mostCharacters) {
    return 'A paste can have at most 1,000 lines and 200,000 characters. Import more as a file.';
  }
  const long = lines.findIndex(line => tooLong('title', line));
  return long < 0 ? undefined : `Line ${long + 1}: ${tooLong('title', lines[long])}`;
}

/** @param {string[]} lines */
function offer(lines) {
  const [start, end] = [box.selectionStart ?? 0, box.selectionEnd ?? 0];
  const preview = lines.length > shownLines ? [...lines.slice(0, shownLines - 1), '…'] : lines;
  need('h2', HTMLElement, dialog).textContent = `Add a todo for each of these ${lines.length} lines?`;
  need('[value=each]', HTMLElement, dialog).textContent = `Add ${lines.length} todos`;
  need('ul', HTMLElement, dialog).replaceChildren(...preview.map(line => make('li', {}, line)));
  dialog.returnValue = '';
  dialog.onclose = () => {
    if (dialog.returnValue === 'each') addTodos(lines.map(text => ({ id: newId(), text })));
    if (dialog.returnValue === 'one') box.setRangeText(lines.join(' '), start, end, 'end');
    changed();
    box.focus();
  };
  dialog.showModal();
}

box.addEventListener('paste', event => {
  const pasted = event.clipboardData?.getData('text/plain') ?? '';
  const lines = pasted.split(/[\r\n]+/).map(line => line.trim().replace(bullet, '')).filter(Boolean);
  if (lines.length < 2) return;
  event.preventDefault();
  const problem = problemWith(lines);
  if (problem) changed(problem);
  else offer(lines);
});
