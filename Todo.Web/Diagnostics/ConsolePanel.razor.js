// What the app adds to the render console: flashes, log lines and `todoStore`.
import { addTodos } from '../Entry/EntryBox.razor.js';
import { findAll, lineOf, newId, on } from '../js/dom.js';
import { call } from '../js/link.js';
import { navigation, parameter, toggleConsole } from '../js/navigation.js';
import { onSettled, send } from '../js/outbox.js';

const flash = { boxShadow: ['inset 0 0 0 2px #f59f00', 'inset 0 0 0 2px transparent'] };

/** @type {WeakMap<object, (saved: boolean) => void>} */
const callers = new WeakMap();
onSettled((change, answer) => callers.get(change)?.(!answer.problem));

/** @param {import('../js/waiting.js').Waiting} change @returns {Promise<boolean>} */
const isSaved = change => new Promise(resolve => callers.set(change, resolve));

const todoStore = {
  /** Adds a todo as the entry box would, and gives its id once it is saved. @param {string} text */
  async add(text) {
    const id = newId();
    return await isSaved(addTodos([{ id, text: String(text) }])) ? id : undefined;
  },
  /** @param {string} id */
  complete: (id, completed = true) => isSaved(send({ type: 'SetCompleted', id, completed })),
  /** The todos of the view that is shown, in its order. */
  async todos() {
    const todos = await call('Todos');
    if (todos === undefined) throw new Error('todoStore.todos() needs the link to the server, which is down.');
    return todos;
  },
};

/**
 * A component's root element has its name as a class, and its key as `data-id`.
 * @param {string} component @param {string | null} key
 */
function elementsOf(component, key) {
  if (component === 'TodoLine') return [lineOf(key ?? undefined)];
  const name = component.replace(/\B[A-Z]/g, '-$&').toLowerCase();
  return findAll(key ? `.${name}[data-id="${CSS.escape(key)}"]` : `.${name}`);
}

/** @param {[component: string, key: string | null][]} renders */
export function rendered(renders) {
  for (const [component, key] of renders) {
    console.log(key ? `rendering ${component} ${key}` : `rendering ${component}`);
    for (const element of elementsOf(component, key)) element?.animate(flash, { duration: 900, id: 'render' });
  }
}

function expose() {
  if (parameter('console') === null) delete window.todoStore;
  else window.todoStore = todoStore;
}

on('click', '.toggle-console', toggleConsole);

navigation.addEventListener('moved', expose);
expose();
