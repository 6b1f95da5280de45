// Keeps the focus somewhere sensible when a render moves or removes the element that had it.
import { afterRender, closestLine, find, hasMouse, lineOf, lines } from './dom.js';

/** The line that the person was last on. @type {{ id?: string, index: number } | undefined} */
let last;
/** The element that has the focus, as long as the person has not left it. @type {Element | undefined} */
let holder;

document.addEventListener('focusin', ({ target }) => {
  if (!(target instanceof Element)) return;
  holder = target;
  const line = closestLine(target);
  if (line) last = { id: line.dataset.id, index: lines().indexOf(line) };
});

// A click on nothing in particular, or a key that blurs, is the person's own choice.
document.addEventListener('pointerdown', ({ target }) => {
  if (!(target instanceof Node && holder?.contains(target))) holder = undefined;
}, true);

export function letGo() {
  holder = undefined;
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
}

afterRender(() => {
  if (!(holder instanceof HTMLElement) || document.activeElement !== document.body) return;
  if (holder.isConnected && !closestLine(holder)) return;

  const all = lines();
  const line = last && (lineOf(last.id) ?? all[Math.min(last.index, all.length - 1)]);
  const next = holder.isConnected ? holder : line ?? (hasMouse() ? find('.new-todo') : null);
  holder = undefined;
  next?.focus({ preventScroll: true });
});
