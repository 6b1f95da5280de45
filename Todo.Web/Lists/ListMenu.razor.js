// Closes a list's menu after a choice or a click elsewhere, and leaves a list that has been deleted.
import { findAll, on } from '../js/dom.js';
import { go, here } from '../js/navigation.js';
import { onSettled } from '../js/outbox.js';
import { isBeingTakenBack } from '../js/undo.js';

on('click', 'body', (_, { target }) => {
  const staysOpen = target instanceof Element && target.closest('.list-menu') && !target.closest('a, button');
  if (!staysOpen) for (const menu of findAll('.list-menu[open]')) menu.removeAttribute('open');
});

onSettled(({ message: { id, change } }, answer) => {
  if (change.type !== 'DeleteList' || !answer.hadEffect || !here().includes(change.id)) return;
  if (!isBeingTakenBack(id)) go('.');
});
