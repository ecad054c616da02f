// Remembers where the reader was in each view, so that its tab leads back there.
import { LASTING, address, param, params } from './state.js';

/** @type {Map<string, { state: Record<string, string[]>, top: number }>} */
const places = new Map();

/** A place in one page's treemap means nothing in another's. @param {string} view */
const keyOf = (view) => [view, Number(param('build')), param('page')].join('\n');

let current = '';

/**
 * Notes the state of the view that is about to be shown. Returns how far down to scroll, if another one was shown before.
 * @param {string} view
 */
export function enter(view) {
  const [left, isOther] = [places.get(current), !current.startsWith(`${view}\n`)];
  if (left) left.top = scrollY;
  current = keyOf(view);
  const own = [...params().keys()].filter((name) => ![...LASTING, 'view', 'select', 'line', 'finding'].includes(name));
  const top = places.get(current)?.top ?? 0;
  places.set(current, { state: Object.fromEntries(own.map((name) => [name, params().getAll(name)])), top });
  return left && isOther ? top : undefined;
}

/** @param {string} view */
export const addressOf = (view) => address({ view, ...places.get(keyOf(view))?.state });
