// The browser's half of the render console: flashes, log lines, `todoStore` and the saved report.
import { findAll, lineOf, make, newId, on } from './dom.js';
import { call } from './link.js';
import { navigation, parameter, setParameter, showSidebar } from './navigation.js';
import { send } from './outbox.js';

const todoStore = {
  /** Adds a todo as the entry box would, and gives its id once it is saved. @param {string} text */
  async add(text) {
    const id = newId();
    return await send({ act: 'add', todos: [{ id, text: String(text) }] }) ? id : undefined;
  },
  /** @param {string} id */
  complete: (id, completed = true) => send({ act: 'tick', id, completed }),
  /** The todos of the list that is shown. */
  todos: () => call('Todos'),
};

/** A component's root element has its name as a class, and its key as `data-id`. @param {string} component @param {string | null} key */
function elementsOf(component, key) {
  if (component === 'TodoLine') return [lineOf(key ?? undefined)];
  const name = component.replace(/\B[A-Z]/g, '-$&').toLowerCase();
  return findAll(key ? `.${name}[data-id="${CSS.escape(key)}"]` : `.${name}`);
}

/** @param {[component: string, key: string | null][]} renders */
export function rendered(renders) {
  for (const [component, key] of renders) {
    console.log(key ? `rendering ${component} ${key}` : `rendering ${component}`);
    for (const element of elementsOf(component, key)) {
      element?.animate({ boxShadow: ['inset 0 0 0 2px #f59f00', 'inset 0 0 0 2px transparent'] }, { duration: 900, id: 'render' });
    }
  }
}

function expose() {
  if (parameter('console') === null) delete window.todoStore;
  else window.todoStore = todoStore;
}

on('click', '[data-do=console]', () => {
  setParameter('console', parameter('console') === null ? '' : null, true);
  showSidebar(false);
});

on('click', '[data-do=saveReport]', async () => {
  const report = await call('Report');
  if (!report) return;
  const href = URL.createObjectURL(new Blob([JSON.stringify(report, null, 2)], { type: 'application/json' }));
  make('a', { href, download: 'renders.json' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
});

navigation.addEventListener('moved', expose);
expose();
