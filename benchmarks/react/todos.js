// The design that MobX's todo tutorial teaches: an observable store with a derived count, a list that is an observer
// and shows that count, and lines that are observers. The windowed list is the same with react-window.
import { computed, observable, runInAction } from 'mobx';
import { observer } from 'mobx-react-lite';
import { createElement as h } from 'react';
import { createRoot } from 'react-dom/client';
import { List } from 'react-window';

const Line = observer(({ todo, style }) => h('li', { style },
  h('input', {
    type: 'checkbox',
    className: 'toggle',
    checked: todo.done,
    onChange: () => runInAction(() => { todo.done = !todo.done; }),
  }),
  h('label', null, todo.title)));

const Count = observer(({ left }) => h('p', { className: 'todo-count' }, `${left.get()} items left`));

const WholeList = observer(({ todos, left }) => h('div', null,
  h('p', { className: 'todo-count' }, `${left.get()} items left`),
  h('ul', null, todos.map((todo, index) => h(Line, { key: index, todo })))));

const Row = ({ index, style, todos }) => h(Line, { todo: todos[index], style });

const WindowedList = observer(({ todos, left }) => h('div', null,
  h(Count, { left }),
  h(List, { rowComponent: Row, rowCount: todos.length, rowHeight: 44, rowProps: { todos }, style: { height: 660 } })));

window.showTodos = (titles, windowed) => {
  const todos = observable(titles.map(title => ({ title, done: false })));
  const left = computed(() => todos.filter(todo => !todo.done).length);
  createRoot(document.getElementById('root')).render(h(windowed ? WindowedList : WholeList, { todos, left }));
};
