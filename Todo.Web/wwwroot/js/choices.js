// Tells a value that was chosen from one that was only passed on the way. A list box, a date, a time and a number all
// report each step of the arrow keys, and each digit, as a change.
import { on } from './dom.js';

export const choiceFields = 'select[data-value], [data-save]:is([type=date], [type=time], [type=number])';

/** The field in which a key is being handled. @type {HTMLElement | undefined} */
let keyedField;

on('keydown', choiceFields, (field, { key }) => {
  // These keys open the browser's own picker, or choose in it.
  keyedField = ['Enter', ' ', 'F4', 'Alt'].includes(key) ? undefined : field;
});
addEventListener('keyup', () => { keyedField = undefined; }, true);
addEventListener('pointerdown', () => { keyedField = undefined; }, true);

/** A date picker changes the value as the person leafs through the months. @param {HTMLElement} field */
const isPickerOpen = field => CSS.supports('selector(:open)') && field.matches('input:open');

/**
 * Calls back once a change is a choice: at once for a click in a list, and when a picker closes. A change by keys
 * never is. That one is chosen by Enter or by leaving the field.
 * @param {HTMLElement} field @param {() => void} choose
 */
export function whenChosen(field, choose) {
  if (field === keyedField) return;
  if (isPickerOpen(field)) setTimeout(whenChosen, 50, field, choose);
  else choose();
}
