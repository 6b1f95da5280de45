// The graphs of GraphShapes.cs, for the library that the first argument names. For each line "SHAPE STEPS" on
// standard input, it runs that many steps and prints "MILLISECONDS TOTAL".
import { argv, stdin } from 'node:process';
import { createInterface } from 'node:readline';
import * as preact from '@preact/signals-core';
import mobx from 'mobx/dist/mobx.cjs.production.min.js';

const libraries = {
  preact: {
    observable: preact.signal,
    computed: preact.computed,
    autorun: preact.effect,
    get: node => node.value,
    set: (node, value) => { node.value = value; },
  },
  mobx: {
    observable: mobx.observable.box,
    computed: mobx.computed,
    autorun: mobx.autorun,
    get: node => node.get(),
    set: (node, value) => { node.set(value); },
  },
};
const { observable, computed, autorun, get, set } = libraries[argv[2]];

const size = 50;
let total = 0;

const watch = value => autorun(() => { total += get(value); });

function chain() {
  const source = observable(0);
  let last = computed(() => get(source) + 1);
  for (let i = 1; i < size; i++) {
    const previous = last;
    last = computed(() => get(previous) + 1);
  }
  watch(last);
  return step => set(source, step);
}

function fan() {
  const source = observable(0);
  for (let i = 0; i < size; i++) watch(computed(() => get(source) + i));
  return step => set(source, step);
}

function diamond() {
  const source = observable(0);
  const sides = Array.from({ length: size }, (_, i) => computed(() => get(source) + i));
  watch(computed(() => {
    let sum = 0;
    for (let i = 0; i < sides.length; i++) sum += get(sides[i]);
    return sum;
  }));
  return step => set(source, step);
}

function switching() {
  const source = observable(0);
  for (let i = 0; i < size; i++) {
    const [even, odd] = [observable(i), observable(i + 1)];
    watch(computed(() => get(source) % 2 === 0 ? get(even) : get(odd)));
  }
  return step => set(source, step);
}

function making(step) {
  for (let i = 0; i < size; i++) {
    const source = observable(step + i);
    const dispose = watch(computed(() => get(source) + 1));
    dispose();
  }
}

const shapes = { chain: chain(), fan: fan(), diamond: diamond(), switching: switching(), making };

function run(takeStep, steps) {
  total = 0;
  const started = performance.now();
  for (let step = 1; step <= steps; step++) takeStep(step);
  return `${performance.now() - started} ${total}`;
}

for await (const line of createInterface({ input: stdin })) {
  const [shape, steps] = line.split(' ');
  console.log(run(shapes[shape], Number(steps)));
}
