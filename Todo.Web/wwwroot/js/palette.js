// The command palette: the shortcuts, and whatever on the page is marked `data-command`.
import { findAll, isComposing, lineSelector, make, need } from './dom.js';
import { go } from './navigation.js';
import { send } from './outbox.js';
import { anywhere, onLine, spell } from './shortcuts.js';

/** @typedef {{ name: string, keys?: string[], run: () => unknown }} Command */

const dialog = need('dialog.palette', HTMLDialogElement);
const box = need('input', HTMLInputElement, dialog);
const list = need('[role=listbox]', HTMLElement, dialog);

/** @type {Command[]} */
let commands = [];
/** @type {Command[]} */
let shown = [];
let chosen = 0;

/** @param {string} text */
const fold = text => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

export function openPalette() {
  const line = /** @type {HTMLElement | null | undefined} */ (document.activeElement?.closest(lineSelector));
  const shortcuts = [...line ? onLine : [], ...anywhere].filter(each => each.inPalette !== false);
  const moves = !line ? [] : findAll('.list-link[data-takes-todos]').map(link => ({
    name: `Move to ${need('.name', HTMLElement, link).textContent}`,
    run: () => send({ act: 'list', id: line.dataset.id, withSelection: true, text: link.dataset.id }),
  }));
  commands = [
    ...findAll('[data-command]:not([hidden], :disabled)').map(element => ({ name: element.dataset.command || (element.textContent ?? '').trim(), run: () => element.click() })),
    ...shortcuts.map(each => ({ ...each, run: () => each.run(line ?? document.body) })),
    ...moves,
  ];
  box.value = '';
  filter();
  dialog.showModal();
}

function filter() {
  const words = fold(box.value).split(' ').filter(Boolean);
  shown = commands.filter(command => words.every(word => fold(command.name).includes(word)));
  if (words.length > 0) shown.push({ name: `Search for “${box.value.trim()}”`, run: () => go(`search?q=${encodeURIComponent(box.value.trim())}`) });
  list.replaceChildren(...shown.map((command, i) => {
    const option = make('div', { role: 'option', id: `command-${i}` }, make('span', {}, command.name), command.keys ? make('kbd', {}, spell(command.keys[0])) : '');
    option.addEventListener('click', () => run(command));
    return option;
  }));
  choose(0);
}

/** @param {number} index */
function choose(index) {
  chosen = (index + shown.length) % shown.length;
  [...list.children].forEach((option, i) => option.setAttribute('aria-selected', String(i === chosen)));
  box.setAttribute('aria-activedescendant', `command-${chosen}`);
  list.children[chosen]?.scrollIntoView({ block: 'nearest' });
}

/** @param {Command} command */
function run(command) {
  dialog.close();
  command.run();
}

box.addEventListener('input', filter);
box.addEventListener('keydown', event => {
  if (isComposing(event) || !['Enter', 'ArrowDown', 'ArrowUp'].includes(event.key)) return;
  event.preventDefault();
  if (event.key === 'Enter') run(shown[chosen]);
  else choose(chosen + (event.key === 'ArrowDown' ? 1 : -1));
});
