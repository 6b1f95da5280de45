// The URL says what the tab shows: the view, the open todo and the console. The scripts change it, and tell the server.
import { afterRender, find, findAll, hasMouse, need, on, say } from './dom.js';
import { call, link, trouble } from './link.js';
import { kept } from './storage.js';

/** Raises `moved` when the URL changes, and before that `view` if it names other todos. */
export const navigation = new EventTarget();

const base = new URL(document.baseURI);
const search = need('input[type=search]', HTMLInputElement);
let shownView = viewOf(new URL(location.href));
let beforeSearch = '.';

/** The URL as the server reads it, relative to the app. */
export const here = () => location.pathname.slice(base.pathname.length) + location.search;

/** @param {string} name */
export const parameter = name => new URLSearchParams(location.search).get(name);

/** @param {URL} url */
function viewOf(url) {
  return [url.pathname, ...['q', 'name', 'sort'].map(name => url.searchParams.get(name))].join('\n');
}

/** @param {URL} url @param {boolean} replace */
async function move(url, replace) {
  if (trouble()) return say('That needs the connection, which is down.');
  url.search = url.search.replace(/([?&]console)=(?=&|$)/, '$1');
  if (replace || url.href === location.href) history.replaceState(null, '', url);
  else history.pushState(null, '', url);
  await moved();
}

/** Resolves once the server has rendered what the URL says. */
function moved() {
  const rendered = call('Navigate', here());
  const view = viewOf(new URL(location.href));
  if (view !== shownView) navigation.dispatchEvent(new Event('view'));
  shownView = view;
  if (document.activeElement !== search) search.value = parameter('q') ?? '';
  navigation.dispatchEvent(new Event('moved'));
  return rendered;
}

/** Shows another view. The console stays as it is. @param {string} href */
export function go(href, replace = false) {
  const url = new URL(href, base);
  if (parameter('console') !== null) url.searchParams.set('console', '');
  return move(url, replace);
}

/** @param {string} name @param {string | null} value */
export function setParameter(name, value, replace = false) {
  const url = new URL(location.href);
  if (value === null) url.searchParams.delete(name);
  else url.searchParams.set(name, value);
  move(url, replace);
}

/** @param {boolean} open */
export function showSidebar(open) {
  document.body.toggleAttribute('data-sidebar', open);
  need('.open-sidebar', HTMLElement).ariaExpanded = String(open);
}

function searched() {
  const inSearch = parameter('q') !== null;
  if (!inSearch) beforeSearch = here() || '.';
  if (search.value.trim()) go(`search?q=${encodeURIComponent(search.value)}`, inSearch);
  else if (inSearch) go(beforeSearch, true);
}

on('click', 'a[href]:not([data-leave], [target], [download])', async (element, event) => {
  const url = new URL(/** @type {HTMLAnchorElement} */ (element).href);
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey || !url.href.startsWith(base.href)) return;
  event.preventDefault();

  // Each list remembers its sort in this browser.
  const sortKey = `sort:${url.pathname.replace(/(active|completed)$/, '').replace(/\/$/, '')}`;
  if (element.matches('[data-sort]')) kept.set(sortKey, url.searchParams.get('sort') ?? undefined);
  if (element.matches('.list-link') && kept.get(sortKey)) url.searchParams.set('sort', kept.get(sortKey));
  search.blur();
  showSidebar(false);

  // After a click in the sidebar, typing should add a todo. The box may be hidden until the view has changed.
  const focusEntry = () => event.detail > 0 && hasMouse() && element.matches('.nav-item:focus') && find('.new-todo')?.focus();
  focusEntry();
  await go(url.href);
  focusEntry();
});

on('click', '[data-do=sidebar]', () => showSidebar(!document.body.hasAttribute('data-sidebar')));
on('click', 'body', (_, { target }) => {
  const inMenu = target instanceof Element && target.closest('.list-menu') && !target.closest('a, button');
  if (!inMenu) for (const menu of findAll('.list-menu[open]')) menu.removeAttribute('open');
});

search.addEventListener('input', searched);
search.addEventListener('keydown', event => event.key === 'Enter' && showSidebar(false));
addEventListener('popstate', moved);
link.addEventListener('up', () => call('Navigate', here()));
if (search.value) searched();
else search.value = parameter('q') ?? '';

afterRender(() => {
  const name = find('h1')?.textContent ?? 'Todo';
  const title = name === 'Todo' ? name : `${name} · Todo`;
  if (document.title !== title) document.title = title;
});
