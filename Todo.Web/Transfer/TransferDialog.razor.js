// Opens the import and export dialog, and hands it a file that is dropped anywhere on the page.
import { afterRender, find, need, on, say } from '../js/dom.js';

/** The dialog is there once the page has connected. */
function open() {
  const dialog = find('dialog.transfer');
  if (!(dialog instanceof HTMLDialogElement) || !find('[data-ready]')) {
    say('Import and export need a connection to the server.');
    return undefined;
  }
  if (!dialog.open) dialog.showModal();
  return dialog;
}

/** @param {DragEvent} event */
const hasFiles = event => event.dataTransfer?.types.includes('Files') ?? false;

/** @param {boolean} shown */
const showTarget = shown => document.body.toggleAttribute('data-file-over', shown);

on('click', '.open-transfer', open);
on('change', 'dialog.transfer input[type=file]', open);

// A click in the dialog puts the next step, or the list itself, under the pointer. The second half of a double click is
// meant for neither.
let clickedInDialog = false;
for (const type of /** @type {const} */ (['mousedown', 'click', 'dblclick'])) {
  addEventListener(type, event => {
    if (event.detail < 2) {
      clickedInDialog = event.target instanceof Element && event.target.matches('dialog.transfer button');
    } else if (clickedInDialog) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  }, { capture: true });
}

// A browser reports each element that a drag enters and leaves. The drag is over the page while the counts differ.
let entered = 0;
addEventListener('dragenter', event => hasFiles(event) && showTarget(++entered > 0));
addEventListener('dragleave', event => hasFiles(event) && showTarget((entered = Math.max(entered - 1, 0)) > 0));
addEventListener('dragover', event => hasFiles(event) && event.preventDefault());
addEventListener('drop', event => {
  if (!event.dataTransfer || !hasFiles(event)) return;
  event.preventDefault();
  entered = 0;
  showTarget(false);

  const dialog = event.dataTransfer.files.length > 0 ? open() : undefined;
  if (!dialog) return;
  const input = need('input[type=file]', HTMLInputElement, dialog);
  input.files = event.dataTransfer.files;
  input.dispatchEvent(new Event('change', { bubbles: true }));
});

/** @type {HTMLElement | null} */
let focused = null;

afterRender(() => {
  const dialog = find('dialog.transfer[open]');
  if (!(dialog instanceof HTMLDialogElement)) return;
  if (find('[data-transfer-finished]', dialog)) dialog.close();

  // Each step takes the focus once, when it appears.
  const next = find('[data-transfer-focus]', dialog);
  if (next !== focused) next?.focus({ preventScroll: true });
  focused = next;
});
