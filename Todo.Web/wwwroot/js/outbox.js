// Every change made through the scripts goes through here, in order. Text and ticks are kept in the browser until the
// server confirms them. Sending one twice does no harm: an add carries its id, and the rest state a result.
import { newId, refresh, say } from './dom.js';
import { call, clock, isUp, link, probe } from './link.js';
import { here } from './navigation.js';
import { kept } from './storage.js';

/**
 * @typedef {{ act: string, id?: string, withSelection?: boolean, targetId?: string, text?: string, seen?: string,
 *   completed?: boolean, round?: number, todos?: { id: string, text: string }[], keep?: string[] }} Act
 * @typedef {Act & { key: string, at: string, zone: string, url: string, problem?: string }} Entry
 */

/** The other acts depend on what the page showed, and would surprise if they were carried out later. */
const lasting = ['add', 'tick', 'title', 'notes', 'newList'];
const mostCharactersInBatch = 300_000;

/** The entries that are not saved, oldest first. One with a `problem` was refused, and waits for the user. @type {Entry[]} */
export const entries = [];

/** Raises `settled` with an entry, once it has been saved, refused or dropped. */
export const outbox = new EventTarget();

/** @type {Map<string, (saved: boolean) => void>} */
const senders = new Map();
/** The keys that are known to have reached storage. @type {Set<string>} */
const stored = new Set();
let count = 0;
let sending = false;

/** @param {Act} act @returns {Entry} */
export function stamp(act) {
  const { now, zone } = clock();
  return { ...act, at: now, zone, url: here(), key: `outbox:${now}:${String(count++).padStart(6, '0')}:${newId()}` };
}

/** @param {Act} act @returns {Promise<boolean>} Whether it was saved. */
export function send(act) {
  const entry = stamp(act);
  const waits = lasting.includes(act.act) || (act.act === 'delete' && act.id !== undefined && !act.withSelection);
  if (!waits && !isUp()) {
    say('That needs the connection, which is down.');
    settle(entry);
    return Promise.resolve(false);
  }
  entries.push(entry);
  if (waits) keep(entry);
  flush();
  refresh();
  return new Promise(resolve => senders.set(entry.key, resolve));
}

/** @param {Entry} entry */
export function retry(entry) {
  entry.problem = undefined;
  keep(entry);
  flush();
  refresh();
}

/** @param {Entry} entry */
export function discard(entry) {
  if (entries.includes(entry)) entries.splice(entries.indexOf(entry), 1);
  if (stored.delete(entry.key)) kept.set(entry.key, undefined);
}

/** @param {Entry} entry */
function keep(entry) {
  if (kept.set(entry.key, entry)) stored.add(entry.key);
}

/** @param {Entry} entry @param {{ message: string } | null} [refusal] Undefined if it was dropped unsent. */
function settle(entry, refusal) {
  // Typed text is never thrown away. A refused tick is: its box goes back, and the server says why.
  if (refusal && ['add', 'title', 'notes', 'newList'].includes(entry.act)) {
    entry.problem = refusal.message;
    keep(entry);
  } else {
    discard(entry);
  }
  senders.get(entry.key)?.(refusal === null);
  senders.delete(entry.key);
  outbox.dispatchEvent(new CustomEvent('settled', { detail: entry }));
}

async function flush() {
  if (sending || !isUp()) return;

  // Another tab may have sent it in the meantime.
  for (const entry of entries.filter(each => stored.has(each.key) && !kept.get(each.key))) settle(entry, null);

  let size = 0;
  const batch = entries.filter(entry => !entry.problem).filter((entry, i) => (size += JSON.stringify(entry).length) < mostCharactersInBatch || i === 0);
  if (batch.length === 0) return refresh();

  sending = true;
  const slow = setTimeout(probe, 2000);
  const refusals = await call('Send', batch);
  clearTimeout(slow);
  sending = false;
  if (refusals) batch.forEach((entry, i) => settle(entry, refusals[i]));
  else if (isUp()) batch.forEach(entry => settle(entry, { message: 'The server could not take this change.' }));
  refresh();
  flush();
}

/** Takes over what this tab left before a reload, or another tab when it was closed. */
function adopt() {
  for (const key of kept.keys('outbox:').filter(each => !stored.has(each))) {
    const entry = kept.get(key);
    if (!entry) continue;
    stored.add(key);
    entries.push(entry);
  }
  entries.sort((a, b) => (a.key < b.key ? -1 : 1));
}

adopt();
link.addEventListener('up', () => {
  adopt();
  flush();
});
link.addEventListener('down', () => {
  for (const entry of entries.filter(each => !stored.has(each.key) && !lasting.includes(each.act))) settle(entry);
  refresh();
});
