// Moves the focus into the details once they have opened, and back to their line when they close.
import { afterRender, find, idOf, lineOf, on } from '../js/dom.js';
import { isUp } from '../js/link.js';

/** The selector of what to focus, once it is in the page. @type {string | undefined} */
let wanted;
/** What the click that is under way wants focused. @type {string | false} */
let field = '';

/** @param {HTMLElement} line @param {string | false} [focus] A field's selector, or false to leave the focus alone. */
export function openDetails(line, focus = '') {
  field = focus;
  find('.open-details', line)?.click();
  field = '';
}

function focusWanted() {
  const element = wanted && isUp() && find(wanted);
  if (!element) return;
  wanted = undefined;
  element.focus();
}

on('click', '.open-details', button => {
  wanted = field === false ? undefined : `.details-panel[data-id="${idOf(button)}"] ${field}`;
  focusWanted();
});

on('click', '.close-details', button => lineOf(idOf(button))?.focus({ preventScroll: true }));

afterRender(focusWanted);
