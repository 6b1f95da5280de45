// Keeps the focus somewhere sensible when a render moves or removes the element that had it.
import { afterRender, find, findAll, hasMouse, lineOf, lineSelector, on } from './dom.js';
import { parameter, setParameter } from './navigation.js';

/** The line that the user was last on. @type {{ id?: string, index: number } | undefined} */
let last;
/** The element that has the focus, as long as the user has not left it. @type {Element | undefined} */
let holder;
/** What to focus in the details, once they are there. @type {string | undefined} */
let wanted;

export const lines = () => findAll(lineSelector);

/** @param {string | undefined} id @param {boolean | string} [focus] True for the panel, or the selector of a field in it. */
export function openDetails(id, focus = true) {
  if (!id) return;
  setParameter('todo', id, parameter('todo') !== null);
  wanted = focus ? `.details-panel[data-id="${id}"] ${focus === true ? '' : focus}` : undefined;
  focusWanted();
}

export function closeDetails() {
  lineOf(parameter('todo') ?? undefined)?.focus({ preventScroll: true });
  setParameter('todo', null, true);
}

function focusWanted() {
  const element = wanted && find(wanted);
  if (!element) return;
  wanted = undefined;
  element.focus();
}

document.addEventListener('focusin', ({ target }) => {
  if (!(target instanceof Element)) return;
  holder = target;
  const line = /** @type {HTMLElement | null} */ (target.closest(lineSelector));
  if (line) last = { id: line.dataset.id, index: lines().indexOf(line) };
});

// A click on nothing in particular, or a key that blurs, is the user's own choice.
document.addEventListener('pointerdown', ({ target }) => {
  if (!(target instanceof Node && holder?.contains(target))) holder = undefined;
}, true);

export function letGo() {
  holder = undefined;
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
}

on('click', '[data-do=closeDetails]', closeDetails);

afterRender(() => {
  focusWanted();
  if (!(holder instanceof HTMLElement) || document.activeElement !== document.body) return;
  if (holder.isConnected && !holder.closest(lineSelector)) return;

  const all = lines();
  const line = last && (lineOf(last.id) ?? all[Math.min(last.index, all.length - 1)]);
  const next = holder.isConnected ? holder : line ?? (hasMouse() ? find('.new-todo') : null);
  holder = undefined;
  next?.focus({ preventScroll: true });
});
