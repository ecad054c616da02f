// What the ticked choices take off the build, and off each page or entry.
import { cutOf, savedByBuild, savedOn } from './combined.js';
import { bestMeasure } from './data.js';
import { bytes, caveatMark, count, el, figure, hedge } from './dom.js';
import { leavingBuild } from './graph.js';
import { chosenLoad, chosenPage } from './loads.js';
import { go } from './state.js';

/** @import { Choice } from './combined.js' */
/** @import { Build, Load, Measure, Size } from './data.js' */
/** @import { Cut } from './graph.js' */

/** Each takes a walk through its modules. */
const LOADS_AT_ONCE = 12;
const MILLIS_PER_TURN = 15;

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
  const saved = savedByBuild(build, removals);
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
    `${about}${bytes(off && Math.abs(off))} ${off && off < 0 ? 'more' : 'less'}`,
  );
  const sizes = el('td', { className: 'figure' }, bytes(was), Boolean(off) && ` → ${bytes(was && off && was - off)}`);
  sizes.dataset.label = measure;
  return [sizes, el('td', { className: `figure ${measure}` }, Boolean(off || about) && change)];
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
    const saved = savedOn(load, build, choices);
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
      choices.length > 1 && 'Together they may also shake more out of what stays. ',
      '~ marks an estimate. Lazy means an import() that waits for an action.',
    ),
  );
}
