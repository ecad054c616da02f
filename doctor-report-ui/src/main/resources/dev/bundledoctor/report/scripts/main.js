// Starts the page, and shows whatever the address's fragment asks for.
import { chunksView } from './chunks.js';
import { readBuilds } from './data.js';
import { byId, el } from './dom.js';
import { filterFindings } from './findings.js';
import { assetsView, changesView, loadersView, modulesView, packagesView } from './lists.js';
import { details } from './panel.js';
import { address, go, param, params } from './state.js';
import { treemapView } from './treemap.js';
import { whatIfView } from './what-if.js';

/** @import { Build } from './data.js' */
/** @typedef {{ controls: (build: Build) => HTMLElement[], content: (build: Build) => HTMLElement[] }} View */

const VIEWS = new Map(
  Object.entries({
    treemap: treemapView,
    packages: packagesView,
    modules: modulesView,
    assets: assetsView,
    whatif: whatIfView,
    chunks: chunksView,
    loaders: loadersView,
    changes: changesView,
  }),
);

const controls = el('div', { className: 'controls' });
const content = el('div');
const shown = { explorer: '', selection: '' };
/** @type {Element | null} */
let focusBeforePanel = null;

/** @type {(view: View, build: Build) => void} */
function explore(view, build) {
  const state = address({ select: null });
  if (state === shown.explorer) return;
  shown.explorer = state;
  const focused = document.activeElement;
  const hadFocus = byId('explorer').contains(focused);
  // A search box that is being typed in must stay the same element.
  if (!(
    focused instanceof HTMLInputElement &&
    focused.name === 'q' &&
    hadFocus &&
    focused.value === param('q') &&
    controls.dataset.view === param('view')
  )) {
    controls.replaceChildren(...view.controls(build));
    controls.dataset.view = param('view');
  }
  content.replaceChildren(...view.content(build));
  if (hadFocus && !focused?.isConnected) {
    const twin = document.getElementsByName(focused?.getAttribute('name') ?? '')[0] ?? content.querySelector('.map a');
    twin?.focus({ preventScroll: true });
  }
}

/** @param {Build} build */
function showPanel(build) {
  const panel = byId('panel');
  const wasHidden = panel.hidden;
  panel.replaceChildren(...(param('select') ? details(build, param('select')) : []));
  panel.hidden = !panel.hasChildNodes();
  if (!panel.hidden && shown.selection !== param('select')) {
    if (wasHidden) focusBeforePanel = document.activeElement;
    panel.focus();
    panel.scrollTo(0, 0);
  } else if (panel.hidden && !wasHidden && focusBeforePanel instanceof HTMLElement) {
    focusBeforePanel.focus();
  }
  shown.selection = param('select');
}

/** @param {Build[]} builds */
function render(builds) {
  // Links that also work without scripts name an element rather than a view.
  const anchor = location.hash.startsWith('#finding') ? document.getElementById(location.hash.slice(1)) : null;
  if (anchor)
    history.replaceState(
      null,
      '',
      address({ view: 'findings', build: anchor.dataset.build?.replace(/^0$/, '') ?? null }),
    );
  const index = builds[Number(param('build'))] ? Number(param('build')) : 0;
  const view = VIEWS.get(param('view'));
  const name = view || param('view') === 'findings' ? param('view') : 'overview';
  for (const id of ['overview', 'findings', 'explorer']) byId(id).hidden = id !== (view ? 'explorer' : name);
  for (const part of document.querySelectorAll('div[data-build]'))
    part.toggleAttribute('hidden', part.getAttribute('data-build') !== String(index));
  for (const link of document.querySelectorAll('nav a')) {
    const target = new URLSearchParams(link.getAttribute('href')?.slice(1)).get('view');
    link.setAttribute('href', address({ view: target }));
    link.ariaCurrent = target === name ? 'page' : null;
  }
  const switcher = document.getElementById('build');
  if (switcher instanceof HTMLSelectElement) {
    switcher.value = String(index);
    switcher.onchange = () => go({ view: name, build: switcher.value, cut: null });
  }
  filterFindings(index);
  if (view) explore(view, builds[index]);
  showPanel(builds[index]);
  anchor?.scrollIntoView();
}

async function start() {
  document.documentElement.classList.add('has-scripts');
  byId('explorer').append(controls, content);
  const builds = await readBuilds(byId('data').textContent ?? '');
  addEventListener('hashchange', () => render(builds));
  addEventListener('keydown', ({ key }) => key === 'Escape' && params().has('select') && go({ select: null }));
  byId('overview').onclick = (event) => {
    const selection = new URLSearchParams(/** @type {Element} */ (event.target).closest('a')?.hash.slice(1)).get(
      'select',
    );
    if (!selection) return;
    event.preventDefault();
    go({ select: selection });
  };
  byId('theme').onclick = () => {
    const { style } = document.documentElement;
    const isDark = style.colorScheme
      ? style.colorScheme === 'dark'
      : matchMedia('(prefers-color-scheme: dark)').matches;
    style.colorScheme = isDark ? 'light' : 'dark';
    shown.explorer = '';
    render(builds);
  };
  render(builds);
  document.body.dataset.ready = 'true';
}

start();
