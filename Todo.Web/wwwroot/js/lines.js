// What clicks on a line and on the page's buttons do.
import { find, hasMouse, idOf, lineSelector, on } from './dom.js';
import { closeDetails, openDetails } from './focus.js';
import { call, link } from './link.js';
import { go } from './navigation.js';
import { send } from './outbox.js';
import { kept } from './storage.js';

/** The todos whose subtasks are hidden, as this browser remembers them. @type {Set<string>} */
export const collapsed = new Set(kept.get('collapsed'));

/** @param {HTMLElement} line @param {boolean} hide */
export function collapse(line, hide) {
  const id = line.dataset.id ?? '';
  if (hide) collapsed.add(id);
  else collapsed.delete(id);
  kept.set('collapsed', [...collapsed].slice(-1000));
  call('Collapse', [...collapsed]);
}

/** @param {HTMLElement} element */
const isChecked = element => element instanceof HTMLInputElement && element.checked;

on('change', '.toggle', toggle => send({ act: 'tick', id: idOf(toggle), completed: isChecked(toggle), round: Number(toggle.closest('li')?.dataset.round) }));
on('change', '.toggle-all', toggle => send({ act: 'markAll', completed: isChecked(toggle) }));
on('click', '.destroy', destroy => send({ act: 'delete', id: idOf(destroy) }));
on('click', '.open-details', open => openDetails(idOf(open)));
on('click', '.collapse', button => collapse(/** @type {HTMLElement} */ (button.closest('li')), button.ariaExpanded === 'true'));

on('click', '[data-act]', async ({ dataset: { act = '', id, text } }) => {
  // On a phone the details cover the lines that are to be selected next.
  if (act === 'select') closeDetails();
  if (await send({ act, id, text }) && act === 'deleteList') go('.');
});

/** The line that a range starts from, if nothing is selected yet. It is read before the click moves the focus. @type {string | undefined} */
let rangeStart;
on('mousedown', lineSelector, (line, event) => {
  if (!event.shiftKey || line.classList.contains('editing')) return;
  rangeStart = idOf(document.activeElement ?? line);
  event.preventDefault();
});

on('click', lineSelector, (line, event) => {
  if (!(event.target instanceof Element) || event.target.closest('a, button, input') || !find('.toggle', line)) return;
  const id = line.dataset.id;
  const selecting = !hasMouse() && find('.selection-bar');
  if (event.shiftKey) send({ act: 'selectTo', id, targetId: rangeStart });
  else if (event.ctrlKey || event.metaKey || selecting) send({ act: 'select', id });
  else if (!hasMouse() || find('.details-panel')) openDetails(id, !hasMouse());
  if (event.shiftKey) line.focus();
});

link.addEventListener('up', () => call('Collapse', [...collapsed]));
