// In a long list, tells the server which rows there is room for. The server renders those and the focused line.
import { afterRender, closestLine, find } from '../js/dom.js';
import { call, link } from '../js/link.js';
import { here, navigation } from '../js/navigation.js';
import { drafts } from '../js/storage.js';

/** Rows beyond each edge of the screen: at least the first, and the second after each request. */
const [margin, ahead] = [10, 30];

/** What the server starts each view with. */
const top = { first: 0, count: 50, pinned: /** @type {string | undefined} */ (undefined) };
let sent = top;
let asking = false;
/** @type {{ url: string, y: number } | null} */
let restore = drafts.get('scroll');

async function follow() {
  const list = find('.todo-lines[data-long]');
  if (!list || asking) return;

  const rowHeight = parseFloat(getComputedStyle(list).getPropertyValue('--row'));
  const first = Math.max(0, Math.floor(-list.getBoundingClientRect().top / rowHeight));
  const fits = Math.ceil(innerHeight / rowHeight);
  const focused = closestLine(document.activeElement);
  const pinned = focused?.dataset.id;
  const covered = sent.first <= Math.max(0, first - margin) && sent.first + sent.count >= first + fits + margin;

  // The focused line needs pinning only when the rows are about to move away from it, or while it is being edited.
  if (covered && (pinned === sent.pinned || !focused?.classList.contains('editing'))) return;

  const rows = covered ? sent : { first: Math.max(0, first - ahead), count: fits + (2 * ahead) };
  const wanted = { ...rows, pinned };
  [sent, asking] = [wanted, true];
  const answer = await call('Scroll', wanted.first, wanted.count, wanted.pinned ?? null);
  asking = false;
  if (answer === undefined) sent = { ...top, count: 0 };
  else follow();
}

history.scrollRestoration = 'manual';
addEventListener('scroll', follow, { passive: true });
addEventListener('resize', follow);
addEventListener('pagehide', () => drafts.set('scroll', { url: here(), y: scrollY }));

// After the frame, so that measuring never holds it up.
let soon = 0;
afterRender(() => {
  clearTimeout(soon);
  soon = setTimeout(follow, 50);
});

navigation.addEventListener('view', () => {
  sent = top;
  scrollTo(0, 0);
});

link.addEventListener('up', () => {
  if (restore?.url === here()) scrollTo(0, restore.y);
  restore = null;
  follow();
});
