// Dragging lines and lists. It uses pointer events, since the browser's own drag and drop does not serve touch.
import { find, lineSelector, make, on } from './dom.js';
import { send } from './outbox.js';

/** @typedef {{ element: HTMLElement, mark: string, act: import('./outbox.js').Act }} Drop */

/** How far the pointer moves before it is a drag, and how far to the right of its start it makes a subtask. */
const [slack, indent] = [6, 48];

/** @param {HTMLElement} line @param {Element} over @param {PointerEvent} event @param {number} startX @returns {Drop | undefined} */
function dropForLine(line, over, event, startX) {
  const id = line.dataset.id;
  const link = /** @type {HTMLElement | null} */ (over.closest('.list-link[data-takes-todos], .view-link[href=today]'));
  if (link) return { element: link, mark: 'into', act: { act: link.matches('.list-link') ? 'list' : 'today', id, withSelection: true, text: link.dataset.id } };

  const day = /** @type {HTMLElement | null} */ (over.closest('[data-day]'));
  if (day && !day.contains(line)) return { element: day, mark: 'into', act: { act: 'postpone', id, withSelection: true, text: day.dataset.day } };

  const target = /** @type {HTMLElement | null} */ (over.closest(lineSelector));
  if (!target || target === line || !find('[data-sortable]')) return undefined;
  const where = event.clientX - startX > indent ? 'under' : side(line, target, event);
  return { element: target, mark: where, act: { act: where, id, targetId: target.dataset.id } };
}

/** @param {HTMLElement} link @param {Element} over @param {PointerEvent} event @returns {Drop | undefined} */
function dropForList(link, over, event) {
  const target = /** @type {HTMLElement | null} */ (over.closest('.list-link[data-movable]'));
  if (!target || target === link) return undefined;
  const where = side(link, target, event);
  return { element: target, mark: where, act: { act: where === 'before' ? 'listBefore' : 'listAfter', id: link.dataset.id, targetId: target.dataset.id } };
}

/** Near an edge it is that side. In the middle the dragged one takes the target's place. @param {HTMLElement} dragged @param {HTMLElement} target @param {PointerEvent} event */
function side(dragged, target, event) {
  const { top, height } = target.getBoundingClientRect();
  const fromAbove = dragged.getBoundingClientRect().top < top;
  return (event.clientY - top) / height < (fromAbove ? 0.3 : 0.7) ? 'before' : 'after';
}

/** @param {HTMLElement} dragged @param {PointerEvent} start @param {typeof dropForLine} dropFor */
function track(dragged, start, dropFor) {
  const stop = new AbortController();
  const ghost = make('div', { class: 'drag-ghost', 'aria-hidden': 'true' }, find('label, .name', dragged)?.textContent ?? '');
  let latest = start;
  /** @type {Drop | undefined} */
  let drop;

  function aim() {
    drop?.element.removeAttribute('data-drop');
    const over = document.elementFromPoint(latest.clientX, latest.clientY);
    drop = over ? dropFor(dragged, over, latest, start.clientX) : undefined;
    drop?.element.setAttribute('data-drop', drop.mark);
    ghost.style.translate = `${latest.clientX + 12}px ${latest.clientY + 8}px`;
  }

  function scrollAtEdge() {
    if (stop.signal.aborted) return;
    const past = latest.clientY < 60 ? latest.clientY - 60 : Math.max(0, latest.clientY - (innerHeight - 80));
    if (past !== 0 && dragged.matches(lineSelector)) {
      scrollBy(0, past / 3);
      aim();
    }
    requestAnimationFrame(scrollAtEdge);
  }

  /** @param {boolean} dropped */
  function end(dropped) {
    stop.abort();
    if (!ghost.isConnected) return;
    ghost.remove();
    dragged.removeAttribute('data-dragged');
    drop?.element.removeAttribute('data-drop');
    if (dropped && drop) send(drop.act);

    // A mouse ends a drag with a click, which is not meant as one.
    if (start.pointerType !== 'mouse') return;
    addEventListener('click', event => { event.preventDefault(); event.stopPropagation(); }, { capture: true, signal: AbortSignal.timeout(0) });
  }

  const options = { signal: stop.signal, capture: true };
  addEventListener('pointermove', event => {
    latest = event;
    if (!ghost.isConnected && Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) < slack) return;
    if (!ghost.isConnected) {
      document.body.append(ghost);
      dragged.setAttribute('data-dragged', '');
      dragged.focus({ preventScroll: true });
      getSelection()?.removeAllRanges();
      scrollAtEdge();
    }
    aim();
  }, options);
  addEventListener('pointerup', () => end(true), options);
  addEventListener('pointercancel', () => end(false), options);
  addEventListener('keydown', event => event.key === 'Escape' && end(false), options);
}

// A finger on a line scrolls the page, so it drags by the grip alone.
on('pointerdown', `${lineSelector}:not(.editing):has(.toggle:enabled)`, (line, event) => {
  const target = /** @type {Element} */ (event.target);
  if (event.button === 0 && (event.pointerType === 'mouse' ? !target.closest('a, button, input') : target.closest('.grip'))) track(line, event, dropForLine);
});

on('pointerdown', '.list-link[data-movable]', (link, event) => {
  if (event.button === 0 && (event.pointerType === 'mouse' || /** @type {Element} */ (event.target).closest('.icon'))) track(link, event, dropForList);
});
