// Shows what is not saved yet: new todos under the entry box, ticks and titles on their lines, and the state of the link.
import { afterRender, button, find, lineOf, make, need, refresh } from './dom.js';
import { link, trouble } from './link.js';
import { discard, entries, outbox, retry } from './outbox.js';

/** On a good link an entry is saved before this, and showing it would only make the page jump. */
const quietMilliseconds = 400;
const list = need('.pending-list', HTMLElement);
const notice = need('.link-notice', HTMLElement);
let shown = '';
let timer = 0;

/** @param {import('./outbox.js').Entry} entry */
function itemFor(entry) {
  const text = entry.todos?.map(todo => todo.text).join('\n') ?? entry.text ?? '';
  const item = make('li', { class: entry.problem ? 'refused' : 'pending' }, make('span', { class: 'title', dir: 'auto' }, text));
  item.append(make('span', { class: 'meta' }, entry.problem ? `Not saved. ${entry.problem}` : 'Pending'));
  if (entry.problem) item.append(button('Try again', () => retry(entry)), button('Discard', () => { discard(entry); refresh(); }));
  return item;
}

function showList() {
  const adds = entries.filter(entry => entry.problem || entry.act === 'add');
  const due = adds.filter(entry => entry.problem || trouble() || Math.abs(Date.now() - Date.parse(entry.at)) >= quietMilliseconds);
  clearTimeout(timer);
  if (due.length < adds.length) timer = setTimeout(refresh, quietMilliseconds);
  const signature = due.map(entry => entry.key + entry.problem).join();
  if (signature !== shown) list.replaceChildren(...due.map(itemFor));
  shown = signature;
}

function showOnLines() {
  for (const entry of entries.filter(each => !each.problem && ['tick', 'title', 'delete'].includes(each.act))) {
    const line = lineOf(entry.id);
    if (!line) continue;
    line.dataset.pending = entry.act;
    if (entry.act === 'tick') need('.toggle', HTMLInputElement, line).checked = entry.completed === true;
    if (entry.act === 'title') need('label', HTMLElement, line).dataset.pending = entry.text;
  }
}

function showLink() {
  const waiting = entries.filter(entry => !entry.problem).length;
  const text = trouble() && `${trouble()} Reconnecting…${waiting ? ` ${waiting} ${waiting === 1 ? 'change is' : 'changes are'} pending.` : ''}`;
  if (notice.textContent !== text) notice.textContent = text;
  document.body.toggleAttribute('data-offline', text !== '');
}

// The render that a change causes arrives before its answer, so by now the line says what is stored.
outbox.addEventListener('settled', event => {
  const line = lineOf(/** @type {CustomEvent} */ (event).detail.id);
  const [toggle, all] = [line && find('.toggle', line), find('.toggle-all')];
  if (all instanceof HTMLInputElement && !entries.some(entry => entry.act === 'markAll')) all.checked = all.hasAttribute('data-all-done');
  if (!line || !(toggle instanceof HTMLInputElement)) return;
  toggle.checked = line.classList.contains('completed');
  delete line.dataset.pending;
  delete need('label', HTMLElement, line).dataset.pending;
});

link.addEventListener('up', refresh);
afterRender(() => {
  showList();
  showOnLines();
  showLink();
});
