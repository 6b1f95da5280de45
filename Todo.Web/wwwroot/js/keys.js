// Gives each key press to its shortcut, and shows the list of keys.
import { find, isComposing, lineSelector, make, need, on } from './dom.js';
import { closeDetails, letGo } from './focus.js';
import { showSidebar } from './navigation.js';
import { send } from './outbox.js';
import { openPalette } from './palette.js';
import { anywhere, onLine, spell, step } from './shortcuts.js';

const dialog = need('dialog.keys', HTMLDialogElement);

/** @param {KeyboardEvent} event */
function nameOf(event) {
  // AltGr reports as Ctrl and Alt, and Option as Alt; with either, a character is just that character.
  const isCharacter = event.key.length === 1;
  const ctrl = (event.ctrlKey || event.metaKey) && !(isCharacter && event.altKey);
  if (isCharacter && !ctrl) return event.altKey && /\w/.test(event.key) ? '' : event.key;

  // On a keyboard without Latin letters, Ctrl+Z is the key where Z would be.
  const key = !isCharacter ? event.key : /[ -~]/.test(event.key) ? event.key.toLowerCase() : event.code.replace('Key', '').toLowerCase();
  return `${ctrl ? 'Ctrl+' : ''}${event.altKey ? 'Alt+' : ''}${event.shiftKey ? 'Shift+' : ''}${key}`;
}

function showKeys() {
  const general = [{ name: 'Command palette', keys: ['Ctrl+k'] }, { name: 'These keys', keys: ['?'] }, { name: 'Leave a box, close, unselect', keys: ['Esc'] }, ...anywhere];
  need('.key-groups', HTMLElement, dialog).replaceChildren(...Object.entries({ 'Anywhere': general, 'On a line': onLine }).flatMap(([title, shortcuts]) => [
    make('h3', {}, title),
    make('dl', {}, ...shortcuts.map(({ name, keys }) => make('div', {}, make('dt', {}, name), make('dd', {}, ...keys.map(key => make('kbd', {}, spell(key))))))),
  ]));
  dialog.showModal();
}

function escape() {
  const menu = find('.list-menu[open]');
  if (menu) menu.removeAttribute('open');
  else if (find('.selection-bar')) send({ act: 'selectNone' });
  else if (find('.details-panel')) closeDetails();
  else letGo();
  showSidebar(false);
}

/** @param {string} key @param {HTMLElement} target @returns {(() => unknown) | undefined} */
function actionFor(key, target) {
  // The box of a dialog that has just closed keeps the focus until the next frame.
  const isBox = !target.closest('dialog') && target.matches('textarea, select, input:not([type=checkbox])');
  const hasText = target.matches('textarea, input:not([type]), input[type=text], input[type=search]') && /** @type {HTMLInputElement} */ (target).value !== '';
  if (key === 'Ctrl+k') return openPalette;
  if (key === 'Escape') return target.matches('[type=search]') && hasText ? undefined : escape;
  if (key === 'ArrowDown' && target.matches('.new-todo, [type=search]')) return () => step(1);
  if (isBox && (hasText || !key.startsWith('Ctrl+'))) return undefined;
  if (key === '?') return showKeys;

  // Space and Enter belong to a button, link or checkbox that has the focus.
  const line = /** @type {HTMLElement | null} */ (target.closest(lineSelector));
  const isOwnKey = target !== line && (key === ' ' || (key === 'Enter' && !target.matches('.toggle')));
  const shortcut = [...anywhere, ...line && !isBox && !isOwnKey ? onLine : []].find(each => each.keys.includes(key));
  if (shortcut) return () => shortcut.run(line ?? target);
  return key === 'j' || (key === 'ArrowDown' && target === document.body) ? () => step(1) : undefined;
}

document.addEventListener('keydown', event => {
  if (event.defaultPrevented || !event.key || isComposing(event) || find('dialog[open]') || !(event.target instanceof HTMLElement)) return;
  const action = actionFor(nameOf(event), event.target);
  if (!action) return;
  event.preventDefault();
  action();
});

on('click', '[data-do=keys]', showKeys);
on('click', 'dialog.keys, dialog.palette', (element, event) => event.target === element && /** @type {HTMLDialogElement} */ (element).close());
