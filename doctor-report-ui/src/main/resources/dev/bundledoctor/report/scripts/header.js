// The tabs, and the choice of a build and a page.
import { byId, el, prose } from './dom.js';
import { toBuild } from './links.js';
import { chosenPage } from './loads.js';
import { addressOf } from './places.js';
import { go } from './state.js';

/** @import { Build } from './data.js' */

/** The table of pages finds the others. */
const MOST_OPTIONS = 1000;

/** @type {(name: string, lacking: Map<string, string>) => void} */
export function showTabs(name, lacking) {
  for (const link of document.querySelectorAll('nav a')) {
    const target = new URLSearchParams(link.getAttribute('href')?.slice(1)).get('view') ?? '';
    link.setAttribute('href', addressOf(target));
    link.toggleAttribute('hidden', lacking.has(target));
    link.ariaCurrent = target === name ? 'page' : null;
  }
  byId('lacking').replaceChildren(
    ...[...new Set(lacking.values())].map((line) => el('p', { className: 'muted' }, prose(line))),
  );
}

/** @type {(build: Build, name: string) => void} */
export function showChoosers(build, name) {
  const builds = document.getElementById('build');
  if (builds instanceof HTMLSelectElement) {
    builds.value = String(build.index);
    builds.onchange = () => go({ view: name, ...toBuild(builds.value) });
  }
  const pages = /** @type {HTMLSelectElement} */ (byId('page'));
  const route = chosenPage(build)?.route ?? '';
  if (pages.dataset.of !== String(build.index)) {
    const routes = build.pages.slice(0, MOST_OPTIONS).map((page) => page.route);
    pages.replaceChildren(new Option('All pages', ''), ...routes.sort().map((one) => new Option(one, one)));
    pages.dataset.of = String(build.index);
  }
  if (![...pages.options].some(({ value }) => value === route)) pages.add(new Option(route, route));
  pages.value = route;
  pages.hidden = !build.pages.length;
  pages.onchange = () =>
    go(
      name === 'overview'
        ? { view: 'pages', page: pages.value }
        : { page: pages.value, zoom: null, finding: null, ...(name === 'pages' && { q: null }) },
    );
}
