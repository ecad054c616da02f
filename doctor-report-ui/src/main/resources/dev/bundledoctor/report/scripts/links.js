// The links in the page's HTML also work without scripts. With scripts, they keep the build, the page and the ticks.
import { byId } from './dom.js';
import { allFindings } from './findings.js';
import { chosenPage } from './loads.js';
import { address, go, param, params } from './state.js';

/** @import { Build } from './data.js' */
/** @import { Changes } from './state.js' */

/**
 * Returns what a link in the HTML asks for. It names an element, as `#findings` does, or some of the state.
 * @type {(hash: string) => Changes}
 */
function changesOf(hash) {
  if (hash === '#findings') return { view: 'findings' };
  if (hash.startsWith('#finding-')) {
    const build = document.getElementById(hash.slice(1))?.dataset.build ?? param('build');
    return { view: 'findings', finding: hash.slice('#finding-'.length), page: null, ...toBuild(build) };
  }
  const { build = param('build'), ...rest } = Object.fromEntries(new URLSearchParams(hash.slice(1)));
  return { ...toBuild(build), ...('select' in rest && { line: null }), ...rest };
}

/**
 * Pages and ticks belong to one build.
 * @type {(index: string) => Changes}
 */
export const toBuild = (index) =>
  Number(index) === Number(param('build')) ? {} : { build: index, page: null, cut: null, lazy: null };

/** @param {MouseEvent} event */
export function followLink(event) {
  const hash = /** @type {Element} */ (event.target).closest('a')?.getAttribute('href');
  if (!hash?.startsWith('#') || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  go(changesOf(hash));
}

/** Turns an address that names an element into one that names a view. */
export function settleAddress() {
  if (/^#finding(s$|-)/.test(location.hash)) {
    const changes = changesOf(location.hash);
    history.replaceState(null, '', '#');
    history.replaceState(null, '', address(changes));
  }
}

/**
 * A link may be from another report of the project, or mistyped.
 * @type {(builds: Build[], build: Build, hasView: boolean) => void}
 */
export function noteUnknown(builds, build, hasView) {
  const isKnown = {
    build: Boolean(builds[Number(param('build'))]),
    view: hasView,
    page: Boolean(chosenPage(build)),
    rule: allFindings()
      .map(({ dataset }) => dataset.rule)
      .includes(param('rule')),
    finding: Boolean(document.getElementById(`finding-${param('finding')}`)),
    select: !byId('panel').hidden,
  };
  const nouns = { rule: 'finding of the rule', select: 'module, package or file' };
  const lines = Object.entries(isKnown)
    .filter(([name, known]) => params().get(name) && !known)
    .map(
      ([name]) =>
        `This report has no ${nouns[/** @type {keyof nouns} */ (name)] ?? name} "${param(name).replace(/^\w+:/, '')}".`,
    );
  byId('unknown').textContent = lines.join(' ');
  byId('unknown').hidden = !lines.length;
}
