// The list of keys.
import { make, need, on } from '../js/dom.js';
import { anywhere, onLine, spell } from './Shortcuts.razor.js';

const dialog = need('dialog.keys', HTMLDialogElement);
const general = [
  { name: 'Command palette', keys: ['Ctrl+k'] },
  { name: 'These keys', keys: ['?'] },
  { name: 'Leave a box, close, unselect', keys: ['Esc'] },
];

/** @param {string} title @param {{ name: string, keys: string[] }[]} shortcuts */
function group(title, shortcuts) {
  const rows = shortcuts.filter(({ keys }) => keys.length > 0).map(({ name, keys }) =>
    make('div', {}, make('dt', {}, name), make('dd', {}, ...keys.map(key => make('kbd', {}, spell(key))))));
  return [make('h3', {}, title), make('dl', {}, ...rows)];
}

export function showKeys() {
  const groups = [...group('Anywhere', [...general, ...anywhere]), ...group('On a line', onLine)];
  need('.key-groups', HTMLElement, dialog).replaceChildren(...groups);
  dialog.showModal();
}

on('click', '.open-keys', showKeys);
