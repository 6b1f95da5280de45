// What only the browser can do for a line: telling clicks apart, and remembering what is collapsed.
import { openDetails } from '../Details/DetailsPanel.razor.js';
import { closestLine, find, hasMouse, lineSelector, on } from '../js/dom.js';
import { call, expectRender, isUp, sayLinkIsNeeded } from '../js/link.js';
import { kept } from '../js/storage.js';

/** Raises the line's `@onlineselect`. @param {HTMLElement} line @param {string} [rangeFrom] */
export function select(line, rangeFrom) {
  if (!isUp()) return sayLinkIsNeeded();
  line.dispatchEvent(new CustomEvent('lineselect', { bubbles: true, detail: { rangeFrom } }));
  expectRender(call('Ping'));
}

/** The line that had the focus before a Shift-click moved it. @type {string | undefined} */
let rangeStart;
on('mousedown', lineSelector, (line, event) => {
  if (!event.shiftKey || line.classList.contains('editing')) return;
  rangeStart = (closestLine(document.activeElement) ?? line).dataset.id;
  event.preventDefault();
});

on('click', lineSelector, (line, event) => {
  if (!(event.target instanceof Element) || event.target.closest('a, button, input') || !find('.toggle', line)) return;
  const isSelectingByTouch = !hasMouse() && find('.selection-bar');
  if (event.shiftKey) select(line, rangeStart ?? line.dataset.id);
  else if (event.ctrlKey || event.metaKey || isSelectingByTouch) select(line);
  else if (!hasMouse()) openDetails(line);
  else if (find('.details-panel')) openDetails(line, false);
  if (event.shiftKey) line.focus();
});

/** The todos whose subtasks are hidden, as this browser remembers them. @returns {string[]} */
export const collapsed = () => kept.get('collapsed') ?? [];

/** @param {string} id @param {boolean} isCollapsed */
export function keepCollapsed(id, isCollapsed) {
  const others = collapsed().filter(each => each !== id);
  kept.set('collapsed', (isCollapsed ? [...others, id] : others).slice(-1000));
}
