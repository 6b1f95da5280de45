// Makes a change that follows "Clear the selection" wait until the page shows that nothing is selected.
import { call, expectRender } from '../js/link.js';

// The window hears of a click after Blazor has sent it, so the answer to this call comes after the click's render.
addEventListener('click', ({ target }) => {
  if (target instanceof Element && target.closest('.select-none')) expectRender(call('Ping'));
});
