// Starts the page. Each module adds its own listeners as it loads; `todoPage` is what BrowserBridge calls.
import './entry.js';
import './pending.js';
import './editing.js';
import './fields.js';
import './scroll.js';
import './keys.js';
import './drag.js';
import './transfer.js';
import { rendered } from './console.js';
import { refresh } from './dom.js';
import { collapsed } from './lines.js';
import { clock, failed, ready, start } from './link.js';
import { here } from './navigation.js';
import { remind } from './reminders.js';

window.todoPage = {
  hello: () => ({ clock: clock(), url: here(), collapsed: [...collapsed] }),
  ready,
  failed,
  ended: () => failed('Signed out.'),
  remind,
  rendered,
};

refresh();
start();
