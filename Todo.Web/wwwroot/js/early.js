// Runs before the entry box exists, and covers the moment until the modules have loaded:
// a title entered then is taken out of the box and set aside for resume.js.
window.earlyEntries = [];
document.addEventListener('keydown', takeEarlyEntry);
document.addEventListener('click', takeEarlyEntry);

/** @param {KeyboardEvent | MouseEvent} event */
function takeEarlyEntry(event) {
  const box = document.querySelector('.new-todo');
  if (!window.earlyEntries || !(box instanceof HTMLInputElement) || !(event.target instanceof Element)) return;
  const entered = event instanceof KeyboardEvent
    ? event.target === box && event.key === 'Enter' && !event.isComposing && event.keyCode !== 229
    : event.target.matches('.add-todo');
  if (!entered) return;
  window.earlyEntries.push(box.value);
  box.value = '';
}
