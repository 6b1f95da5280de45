// Every keyboard shortcut, in one table. The key handler, the list of keys and the command palette all read it.
import { find, need } from './dom.js';
import { startEdit } from './editing.js';
import { lines, openDetails } from './focus.js';
import { collapse } from './lines.js';
import { go, showSidebar } from './navigation.js';
import { send } from './outbox.js';

/**
 * `keys` are as `KeyboardEvent.key` has them, after Ctrl+ (which is also ⌘), Alt+ and, for keys that are no character, Shift+.
 * @typedef {{ name: string, keys: string[], run: (line: HTMLElement) => unknown, inPalette?: false }} Shortcut
 */

/** @param {string} act @param {string} [text] @returns {Shortcut['run']} */
const toSelection = (act, text) => line => send({ act, text, id: line.dataset.id, withSelection: true });

/** @param {string} act @returns {Shortcut['run']} */
const toLine = act => line => send({ act, id: line.dataset.id });

/** @param {number} by @param {HTMLElement} [from] */
export function step(by, from) {
  const all = lines();
  const next = from ? all[all.indexOf(from) + by] : all.find(line => line.getBoundingClientRect().top >= 0);
  (next ?? (by < 0 && scrollY < innerHeight ? find('.new-todo') : null))?.focus();
  return next;
}

/** @param {number} by @returns {Shortcut['run']} */
const extend = by => line => send({ act: 'selectTo', id: (step(by, line) ?? line).dataset.id, targetId: line.dataset.id });

/** @type {Shortcut[]} */
export const anywhere = [
  { name: 'New todo', keys: ['n'], run: () => find('.new-todo')?.focus() },
  { name: 'Search', keys: ['/'], run: () => { showSidebar(true); need('input[type=search]', HTMLInputElement).select(); find('input[type=search]')?.focus(); } },
  { name: 'New list', keys: ['l'], run: () => { showSidebar(true); find('[data-field=newList]')?.focus(); } },
  { name: 'Go to the default list', keys: ['I'], run: () => go('.'), inPalette: false },
  { name: 'Go to Today', keys: ['T'], run: () => go('today'), inPalette: false },
  { name: 'Go to Upcoming', keys: ['U'], run: () => go('upcoming'), inPalette: false },
  { name: 'Undo', keys: ['Ctrl+z'], run: () => send({ act: 'undo' }) },
  { name: 'Redo', keys: ['Ctrl+Shift+z', 'Ctrl+y'], run: () => send({ act: 'redo' }) },
];

/** @type {Shortcut[]} */
export const onLine = [
  { name: 'Next line', keys: ['ArrowDown', 'j'], run: line => step(1, line), inPalette: false },
  { name: 'Previous line', keys: ['ArrowUp', 'k'], run: line => step(-1, line), inPalette: false },
  { name: 'Tick', keys: [' '], run: line => (line.hasAttribute('data-selected') ? toSelection('complete')(line) : find('.toggle', line)?.click()) },
  { name: 'Edit the title', keys: ['Enter', 'F2'], run: startEdit },
  { name: 'Open the details', keys: ['o'], run: line => openDetails(line.dataset.id) },
  { name: 'Add a subtask', keys: ['s'], run: line => openDetails(line.dataset.id, '#add-subtask') },
  { name: 'Delete', keys: ['Delete', 'Ctrl+Backspace'], run: toSelection('delete') },
  { name: 'Due today', keys: ['t'], run: toSelection('today') },
  { name: 'Due tomorrow', keys: ['m'], run: toSelection('tomorrow') },
  { name: 'Due next week', keys: ['w'], run: toSelection('nextWeek') },
  { name: 'Choose a due date', keys: ['d'], run: line => openDetails(line.dataset.id, '#due-date') },
  ...['1', '2', '3'].map(level => ({ name: `Priority ${level}`, keys: [level], run: toSelection('priority', level) })),
  { name: 'No priority', keys: ['0'], run: toSelection('priority') },
  { name: 'Move up', keys: ['Alt+ArrowUp'], run: toLine('up') },
  { name: 'Move down', keys: ['Alt+ArrowDown'], run: toLine('down') },
  { name: 'Make a subtask of the line above', keys: [']', 'Alt+ArrowRight'], run: toLine('indent') },
  { name: 'Move out of its parent', keys: ['[', 'Alt+ArrowLeft'], run: toLine('outdent') },
  { name: 'Hide subtasks', keys: ['ArrowLeft'], run: line => find('.collapse', line) && collapse(line, true) },
  { name: 'Show subtasks', keys: ['ArrowRight'], run: line => collapse(line, false) },
  { name: 'Select', keys: ['x'], run: toLine('select') },
  { name: 'Select down', keys: ['Shift+ArrowDown'], run: extend(1), inPalette: false },
  { name: 'Select up', keys: ['Shift+ArrowUp'], run: extend(-1), inPalette: false },
];

/** A key as people write it. @param {string} key */
export function spell(key) {
  const arrows = { ArrowUp: '↑', ArrowDown: '↓', ArrowLeft: '←', ArrowRight: '→' };
  return key.replace(/^ $/, 'Space').replace(/^[A-Z]$/, 'Shift+$&').replace(/\b[a-z]$/, letter => letter.toUpperCase())
    .replace(/Arrow\w+/, arrow => arrows[/** @type {keyof arrows} */ (arrow)]);
}
