// The live connection: starts Blazor, says whether the server can be called, and gets it back when it is lost.
import { find, need } from './dom.js';
import { drafts, user } from './storage.js';

/** Raises `up` and `down`. */
export const link = new EventTarget();

/** @type {DotNetObject | undefined} */
let bridge;
/** @type {HubConnection | undefined} */
let connection;
let up = false;
let recovering = false;
let mustReload = false;
let problem = '';
let lastKey = 0;

export const isUp = () => up;

/** Why the link is down; empty while it is up or still starting. */
export const trouble = () => problem;

/** Looking the zone up is slow, so it is done again only when the offset has changed. @type {{ offset: number, name: string } | undefined} */
let zone;

export function clock() {
  const now = new Date();
  if (zone?.offset !== now.getTimezoneOffset()) zone = { offset: now.getTimezoneOffset(), name: Intl.DateTimeFormat().resolvedOptions().timeZone };
  return { now: now.toISOString(), zone: zone.name, locale: navigator.language };
}

/**
 * Calls a method of BrowserBridge. Blazor never answers a call that a lost link cut off, so this gives undefined then.
 * @param {string} method @param {unknown[]} args @returns {Promise<any>}
 */
export function call(method, ...args) {
  return new Promise(resolve => {
    if (!up || !bridge) return resolve(undefined);
    const giveUp = () => resolve(undefined);
    link.addEventListener('down', giveUp, { once: true });
    bridge.invokeMethodAsync(method, ...args)
      .then(answer => resolve(answer ?? null), error => { console.error(error); giveUp(); })
      .finally(() => link.removeEventListener('down', giveUp));
  });
}

/** After a sleep or a change of network, a socket can be dead without knowing it. Offline is no proof: the server may be this machine. */
export async function probe() {
  if (!up) return;
  const timer = setTimeout(() => connection?.stop(), navigator.onLine ? 4000 : 1000);
  await call('SetClock', clock());
  clearTimeout(timer);
}

/** @param {DotNetObject} reference @param {string} signedIn */
export function ready(reference, signedIn) {
  bridge = reference;

  // Someone else signed in between the page and its connection. This page's drafts are not theirs.
  if (signedIn === user) setUp(true);
  else location.reload();
}

/** The circuit cannot go on, so only a reload brings the page back. @param {string} [cause] */
export function failed(cause) {
  mustReload = true;
  recover(cause);
}

/** @param {boolean} now @param {string} [cause] */
function setUp(now, cause = '') {
  [up, problem] = [now, cause];
  find('.app')?.toggleAttribute('data-ready', up);
  link.dispatchEvent(new Event(up ? 'up' : 'down'));
}

/** @param {number} milliseconds */
const sleep = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));

async function recover(cause = 'Not connected.') {
  setUp(false, cause);
  if (recovering) return;
  recovering = true;
  for (let pause = 200; ; pause = Math.min(2 * pause, 1500)) {
    try {
      const answer = await fetch('_blazor/negotiate?negotiateVersion=1', { method: 'POST', redirect: 'manual', signal: AbortSignal.timeout(4000) });
      const signedOut = answer.status === 401 || answer.type === 'opaqueredirect';
      if (answer.ok && bridge && !mustReload && await Blazor.reconnect()) break;

      // The server is there, but our circuit is not: it was restarted, or we were away too long.
      if (answer.ok || signedOut) return await reload();
    } catch {
      // Still out of reach.
    }
    await sleep(pause);
  }
  recovering = false;
  setUp(true);
  probe();
}

/** Waits for a pause in typing, since keys pressed during a reload go nowhere, and never reloads in a tight loop. */
async function reload() {
  while (performance.now() - lastKey < 1000 || Date.now() - drafts.get('reloaded') < 3000) await sleep(100);
  drafts.set('reloaded', Date.now());
  location.reload();
}

export async function start() {
  for (const type of ['keydown', 'input']) document.addEventListener(type, () => { lastKey = performance.now(); }, true);
  for (const type of ['online', 'offline']) addEventListener(type, probe);
  document.addEventListener('visibilitychange', () => document.hidden || probe());

  // A page that comes back from the browser's back-forward cache has given its circuit up.
  addEventListener('pageshow', event => event.persisted && location.reload());

  if (!('Blazor' in window)) {
    const script = need('#blazor', HTMLScriptElement);
    await new Promise(resolve => {
      script.addEventListener('load', resolve);
      addEventListener('load', resolve);
      if (document.readyState === 'complete') resolve(undefined);
    });
  }
  if (!('Blazor' in window)) return failed();
  await Blazor.start({
    // The page does its own navigation, and Blazor must leave the shell alone.
    ssr: { disableDomPreservation: true },
    circuit: { configureSignalR: watchConnections, reconnectionHandler: { onConnectionDown: () => recover(), onConnectionUp: () => {} } },
  });
}

/** Blazor tells nobody of a connection that fails to start, or of a circuit that has crashed. @param {HubConnectionBuilder} builder */
function watchConnections(builder) {
  const build = builder.withServerTimeout(10_000).build.bind(builder);
  builder.build = () => {
    connection = build();
    connection.on('JS.Error', () => failed());
    const begin = connection.start.bind(connection);
    connection.start = () => begin().catch(error => {
      recover();
      throw error;
    });
    return connection;
  };
}
