// The view and the selection live in the address's fragment, so that links and the Back button work.

/** @typedef {Record<string, string | string[] | null>} Changes */

/** What belongs to the whole page, and so outlives a change of view. */
export const LASTING = ['build', 'page', 'cut', 'lazy'];

export const params = () => new URLSearchParams(location.hash.slice(1));

/** @param {string} name */
export const param = (name) => params().get(name) ?? '';

/** @param {Changes} changes */
export function address(changes) {
  const next = new URLSearchParams([...params()].filter(([name]) => !('view' in changes) || LASTING.includes(name)));
  for (const [name, value] of Object.entries(changes)) {
    next.delete(name);
    for (const one of [value].flat()) if (one) next.append(name, one);
  }
  return `#${next}`;
}

/**
 * @param {Changes} changes
 * @param {boolean} [inPlace] whether to leave no step in the history, as for each key of a search
 */
export function go(changes, inPlace) {
  history[inPlace ? 'replaceState' : 'pushState'](null, '', address(changes));
  dispatchEvent(new Event('hashchange'));
}
