// Moves the focus into the details once they have opened, and back to their line when they close.
import { titleOf } from '../js/controls.js';
import { afterRender, find, idOf, need, on } from '../js/dom.js';
import { typeAhead } from '../js/fields.js';
import { focusLineOf } from '../js/focus.js';
import { isUp } from '../js/link.js';

const earlyFields = need('template.early-fields', HTMLTemplateElement).content;

/** The todo whose details get the focus, once they are in the page. @type {string | undefined} */
let wanted;
let takesFocus = true;

/** @param {HTMLElement} line @param {boolean} [focus] False leaves the focus alone. */
export function openDetails(line, focus = true) {
  takesFocus = focus;
  find('.open-details', line)?.click();
  takesFocus = true;
}

/** @param {HTMLElement} line @param {'subtask' | 'date'} name @param {string} purpose Comes before the todo's title. */
export function openField(line, name, purpose) {
  if (!find('.toggle:enabled', line)) return openDetails(line);
  if (isUp()) openDetails(line, false);
  typeAhead(need(`[name=${name}]`, HTMLInputElement, earlyFields), line, `${purpose} ${titleOf(line.dataset.id)}`);
}

function focusWanted() {
  const panel = wanted && isUp() && find(`.details-panel[data-id="${wanted}"]`);
  if (!panel) return;
  wanted = undefined;

  // On a slow link the person may have begun to type elsewhere.
  if (!document.activeElement?.matches('textarea, input:not([type=checkbox])') || isLeftOver()) panel.focus();
}

/** A tap on a line leaves the focus in the entry box. */
const isLeftOver = () => document.activeElement?.matches('.new-todo:placeholder-shown');

on('click', '.open-details', button => {
  wanted = takesFocus ? idOf(button) : undefined;
  focusWanted();
});

on('click', '.close-details', button => focusLineOf(idOf(button)));

afterRender(focusWanted);
