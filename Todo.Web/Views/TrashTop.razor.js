// The question is in the page already, so it can be asked and answered while the link is down.
import { need, on } from '../js/dom.js';

on('click', '.empty-trash', () => need('dialog.confirm-empty', HTMLDialogElement).showModal());
