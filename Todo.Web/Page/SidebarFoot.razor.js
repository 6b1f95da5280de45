// Reminders: a notification when a timed todo falls due. The server says which todos are next, and the page waits.
import { need, on, say } from '../js/dom.js';
import { call, link } from '../js/link.js';
import { kept } from '../js/storage.js';

const turnOn = need('.turn-on-reminders', HTMLElement);
const permission = () => ('Notification' in window ? Notification.permission : 'denied');
let timer = 0;

/** @param {{ id: string, title: string, at: string }[]} reminders */
export function remind(reminders) {
  clearTimeout(timer);
  const waiting = reminders.filter(reminder => Date.parse(reminder.at) > Date.now());
  for (const due of reminders.filter(reminder => !waiting.includes(reminder))) notify(`${due.id} ${due.at}`, due.title);

  // Timers stand still while a device sleeps, so the clock is looked at again at least once a minute.
  if (waiting.length === 0) return;
  timer = setTimeout(remind, Math.min(Date.parse(waiting[0].at) - Date.now(), 60_000), waiting);
}

/** Once, however many tabs are open. @param {string} tag @param {string} title */
function notify(tag, title) {
  const told = kept.get('reminded') ?? [];
  if (told.includes(tag)) return;
  kept.set('reminded', [...told, tag].slice(-200));
  try {
    new Notification(title, { tag, body: 'Due now', icon: 'icons/icon-192.png' }).onclick = () => focus();
  } catch {
    // Phones let only a service worker notify.
    say(`Due now: ${title}`);
  }
}

function watch() {
  turnOn.hidden = permission() !== 'default';
  if (permission() === 'granted') call('WatchReminders');
}

on('click', '.turn-on-reminders', async () => {
  const answer = await Notification.requestPermission();
  if (answer === 'granted') say('You will be reminded of todos with a time, while Todo is open.');
  watch();
});
link.addEventListener('up', watch);
