// Small builders for elements. Text only ever goes in as text.
import { address, go, param, params } from './state.js';

/** @import { Import, Measure, Size } from './data.js' */
/** @typedef {Node | string | null | false} Child */

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, unknown>} properties
 * @param {(Child | Child[])[]} children
 */
export function el(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  for (const child of children.flat()) if (child) element.append(child);
  return element;
}

/**
 * Splits a sentence at its backticks, as Prose.java does.
 * @param {string} text
 */
export function prose(text) {
  const pieces = text.split('`');
  return pieces.length % 2 ? pieces.map((piece, at) => (at % 2 ? el('code', {}, piece) : piece)) : [text];
}

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {number | null} count */
export function bytes(count) {
  if (count === null) return '?';
  const [sign, size] = [count < 0 ? '-' : '', Math.abs(count)];
  if (size < 1000) return `${sign}${size} B`;
  return size < 999950
    ? `${sign}${(Math.round(size / 100) / 10).toFixed(1)} kB`
    : `${sign}${(Math.round(size / 1e4) / 100).toFixed(2)} MB`;
}

/**
 * Returns what stands before a figure that is a bound or an estimate.
 * @type {(size: Size, measure: Measure) => string}
 */
export function hedge(size, measure) {
  if (size.roughGzip && measure === 'gzip') return '~';
  if (size.bound) return `${size.bound} `;
  return size.estimated && measure !== 'source' ? '~' : '';
}

/** @type {(size: Size, measure: Measure) => string} */
export const figure = (size, measure) => (hedge(size, measure) + bytes(size[measure])).replace('~-', 'about -');

/** @param {number | null} count */
export const signed = (count) =>
  el('span', { className: !count ? '' : count > 0 ? 'more' : 'less' }, (count && count > 0 ? '+' : '') + bytes(count));

/** @type {(amount: number, noun: string) => string} */
export const count = (amount, noun) => `${amount} ${noun}${amount === 1 ? '' : 's'}`;

/** @param {Import} edge */
export const placeOf = (edge) => edge.from.name + (edge.line ? `:${edge.line}` : '');

/** @type {(selection: string, text: string, line?: number | null) => HTMLElement} */
export const opener = (selection, text, line) =>
  selection
    ? el('a', { href: address({ select: selection, line: line ? String(line) : null }) }, text)
    : el('span', {}, text);

/** @param {Import} edge */
export const lineLink = (edge) => opener(`module:${edge.from.name}`, placeOf(edge), edge.line);

/** @param {string} route */
export const pageLink = (route) => el('a', { href: address({ view: 'pages', page: route }) }, route);

/** @param {{ caveats: string[] } | undefined} page */
export const caveatMark = (page) =>
  page?.caveats.length
    ? el('span', { className: 'badge', title: page.caveats.join(' ').replaceAll('`', '') }, 'may load more')
    : '';

/** @param {number} millis */
export const duration = (millis) =>
  millis < 1000 ? `${millis.toFixed(millis < 10 ? 1 : 0)} ms` : `${(millis / 1000).toFixed(2)} s`;

/** @type {(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]) => SVGElement} */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, String(value)));
  element.append(...children);
  return element;
}

/**
 * Draws stretches of time on a line that is as long as `whole`. The figures beside it say the same.
 * @type {(whole: number, stretches: Record<string, number[][]>) => SVGElement}
 */
export const track = (whole, stretches) =>
  svg(
    'svg',
    { class: 'track', viewBox: '0 0 1000 1', preserveAspectRatio: 'none', 'aria-hidden': 'true' },
    ...Object.entries(stretches).map(([style, spans]) =>
      svg('path', {
        class: style,
        d: spans
          .map(([start, end]) => `M${(998 * start) / whole} 0v1h${Math.max(2, (998 * (end - start)) / whole)}v-1z`)
          .join(''),
      }),
    ),
  );

/** @param {string} wanted */
export const nothing = (wanted) =>
  el('p', { className: 'empty' }, param('q') ? `No ${wanted} fits the search.` : `There is no ${wanted} here.`);

/** @param {string} text */
export const badge = (text) => el('span', { className: 'badge warn' }, text);

/** @type {(name: string, label: string, values: string[], fallback: string) => HTMLElement} */
export function choice(name, label, values, fallback) {
  const select = el(
    'select',
    { name },
    values.map((value) => el('option', { value }, value || 'all')),
  );
  select.value = values.includes(param(name)) ? param(name) : fallback;
  select.onchange = () => go({ [name]: select.value, zoom: name === 'measure' ? zoomPath() : null });
  return el('label', {}, `${label} `, select);
}

export const zoomPath = () => params().getAll('zoom');

/** @type {(name: string, label: string) => HTMLElement} */
export function toggle(name, label) {
  const box = el('input', { type: 'checkbox', name, checked: param(name) !== '' });
  box.onchange = () => go({ [name]: box.checked ? '1' : null });
  return el('label', {}, box, ` ${label}`);
}

export function search() {
  const input = el('input', {
    type: 'search',
    name: 'q',
    placeholder: 'Search',
    ariaLabel: 'Search',
    value: param('q'),
  });
  input.oninput = () => go({ q: input.value }, true);
  return input;
}

/** Returns a test for whether a name holds what is searched for. */
export function searched() {
  const wanted = param('q').trim().toLowerCase();
  return (/** @type {string} */ name) => !wanted || name.toLowerCase().includes(wanted);
}
