// What the ticked choices take off the build, and off each page or entry.
import { bestMeasure, roughly, sum } from './data.js';
import { bytes, caveatMark, count, el, figure, hedge } from './dom.js';
import { leavingBuild } from './graph.js';
import { chosenLoad, chosenPage, leaving, remembered, sizesOn } from './loads.js';
import { go } from './state.js';

/** @import { Build, Import, Load, Measure, Module, Package, Size } from './data.js' */
/** @import { Cut } from './graph.js' */
/** @typedef {{ action: 'cut' | 'lazy', items: (Import | Package)[] }} Choice a package, or the imports of one line */

/** Each takes a walk through its modules. */
const LOADS_AT_ONCE = 12;
const MILLIS_PER_TURN = 15;

/** @type {(choices: Choice[]) => Cut} */
function cutOf(choices) {
  /** @type {Cut} */
  const cut = { imports: new Set(), modules: new Set() };
  for (const { action, items } of choices) {
    for (const item of items) {
      if ('to' in item) cut.imports.add(item);
      else if (action === 'cut') item.modules.forEach((module) => cut.modules.add(module));
      else
        for (const edge of item.modules.flatMap((module) => module.importers)) if (edge.from.own) cut.imports.add(edge);
    }
  }
  return cut;
}

/** @type {(build: Build, choices: Choice[]) => HTMLElement} */
function headline(build, choices) {
  const removals = choices.filter(({ action }) => action === 'cut');
  if (!removals.length)
    return el(
      'span',
      {},
      choices.length ? 'The build keeps what is loaded lazily. ' : 'Tick what you could remove, or load lazily.',
    );
  const gone = leavingBuild(build, cutOf(removals));
  const saved =
    (removals.length === 1 && removals[0].items[0].retained) || roughly(sum(gone.map((module) => module.size)));
  const measure = bestMeasure(build);
  const words = figure(saved, measure) + (measure === 'source' ? ' of source' : `, ${figure(saved, 'gzip')} gzip`);
  return el(
    'data',
    { id: 'saving', value: String(saved[measure]) },
    `The build loses ${words}${gone.length ? `, in ${count(gone.length, 'module')}` : ''}. `,
  );
}

/** @type {(before: Size, saved: Size, measure: Measure) => HTMLElement[]} */
function cells(before, saved, measure) {
  const [was, off] = [before[measure], saved[measure]];
  const about = hedge(saved, measure);
  const change = el(
    'data',
    { className: off && off < 0 ? 'more' : 'less', value: String(off) },
    // A bound is on the saving, and "at most -4.0 kB" would read as the opposite.
    saved.bound ? `${figure(saved, measure)} less` : `${about}${off && off < 0 ? '+' : ''}${bytes(off && -off)}`,
  );
  return [
    el('td', { className: 'figure' }, bytes(was), Boolean(off) && ` → ${bytes(was && off && was - off)}`),
    el('td', { className: `figure ${measure}` }, Boolean(off || about) && change),
  ];
}

/**
 * Returns the loads that hold some of what is cut, or its importers.
 * @type {(build: Build, cut: Cut) => Load[]}
 */
function touched(build, cut) {
  const modules = [...cut.modules, ...[...cut.imports].flatMap((edge) => [edge.from, ...edge.live])];
  const files = new Set([...new Set(modules.flatMap((module) => module.chunks))].flatMap((chunk) => chunk.assets));
  return build.loads.filter((load) => !files.size || load.assets.some((file) => files.has(file)));
}

/** @type {(cut: Cut, build: Build) => Module[]} */
const goneWith = remembered((cut, build) => leavingBuild(build, cut));

/**
 * A single removal's saving for the build also has what staying modules lose. A load that holds the importers and all
 * that goes wins that as well.
 * @type {(load: Load, build: Build, choices: Choice[], cut: Cut) => Size}
 */
function estimate(load, build, choices, cut) {
  const whole = leaving(load, build, cut);
  const retained = choices.length === 1 && choices[0].action === 'cut' && choices[0].items[0].retained;
  if (!retained || [...cut.imports].some((edge) => edge.lazy)) return roughly(whole);
  const [gone, here] = [goneWith(cut, build), sizesOn(load, build)];
  const isAllHere = [...gone, ...[...cut.imports].map((edge) => edge.from)].every((module) => here.has(module));
  const goneSize = sum(gone.map((module) => module.size));
  for (const measure of isAllHere ? build.measures : [])
    whole[measure] = (whole[measure] ?? 0) + Math.max(0, (retained[measure] ?? 0) - (goneSize[measure] ?? 0));
  return roughly(whole);
}

/** @type {(build: Build, choices: Choice[]) => HTMLElement} */
export function outcome(build, choices) {
  const cut = cutOf(choices);
  const chosen = chosenLoad(build);
  const loads = chosen ? [chosen] : touched(build, cut);
  const measures =
    build.measures.length > 1 ? build.measures.filter((measure) => measure !== 'source') : build.measures;
  const noun = build.pages.length ? 'Page' : 'Entry';
  /** @param {Load} load */
  const row = (load) => {
    const [only] = choices;
    const measured =
      choices.length === 1 ? only.items.flatMap((item) => load.savings.get(item)?.[only.action] ?? [])[0] : null;
    const saved = measured ?? (choices.length ? estimate(load, build, choices, cut) : sum([]));
    const others =
      !chosen && load.names.length > 1 && el('span', { className: 'muted' }, ` and ${load.names.length - 1} more`);
    return el(
      'tr',
      {},
      el(
        'td',
        {},
        chosen ? (chosenPage(build)?.route ?? '') : load.names[0],
        others,
        ' ',
        caveatMark(build.pages.find((page) => page.load === load)),
      ),
      measures.flatMap((measure) => cells(load.size, saved, measure)),
    );
  };
  const body = el('tbody');
  const more = el('button', { type: 'button' });
  /** The first rows are drawn while the rest are worked out. @param {number} wanted */
  const fill = (wanted) => {
    const start = performance.now();
    while (body.rows.length < wanted && performance.now() - start < MILLIS_PER_TURN)
      body.append(row(loads[body.rows.length]));
    more.textContent = `Show more of the other ${loads.length - wanted}`;
    more.hidden = wanted === loads.length;
    body.ariaBusy = String(body.rows.length < wanted);
    if (body.rows.length < wanted) requestAnimationFrame(() => setTimeout(() => body.isConnected && fill(wanted)));
  };
  more.onclick = () => fill(Math.min(loads.length, body.rows.length + LOADS_AT_ONCE));
  more.click();
  const headings = measures
    .flatMap((measure) => [measure, 'change'])
    .map((title) => el('th', { className: 'figure' }, title));
  const untouched = build.loads.length - loads.length;
  return el(
    'div',
    { className: 'card outcome', role: 'status', tabIndex: 0 },
    el(
      'h2',
      {},
      headline(build, choices),
      choices.length > 0 &&
        el('button', { type: 'button', onclick: () => go({ cut: null, lazy: null }) }, 'Untick all'),
    ),
    loads.length > 0 &&
      el('table', {}, el('thead', {}, el('tr', {}, el('th', {}, `${noun}, first load`), headings)), body),
    more,
    el(
      'p',
      { className: 'muted' },
      !chosen && untouched > 0 && 'The others do not change. ',
      '~ marks an estimate. Lazy means an import() that waits for an action.',
    ),
  );
}
