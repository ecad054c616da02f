// Starts the page, and shows whatever the address's fragment asks for.
import { changesView } from './changes.js';
import { chunksView } from './chunks.js';
import { readBuilds } from './data.js';
import { byId, el } from './dom.js';
import { filterFindings } from './findings.js';
import { showChoosers, showTabs } from './header.js';
import { followLink, noteUnknown, settleAddress } from './links.js';
import { assetsView, modulesView, packagesView } from './lists.js';
import { pagesView } from './pages.js';
import { details } from './panel.js';
import { enter } from './places.js';
import { address, go, param, params } from './state.js';
import { restoreTheme, switchTheme } from './theme.js';
import { timeView } from './time.js';
import { currentTree, treemapView } from './treemap.js';
import { whatIfView } from './what-if.js';

/** @import { Build } from './data.js' */
/**
 * @typedef {object} View
 * @property {(build: Build) => string} lacks says what would fill it, if it has nothing to show
 * @property {(build: Build) => HTMLElement[]} controls
 * @property {(build: Build) => HTMLElement[]} content
 */

const VIEWS = new Map(
  Object.entries({
    pages: pagesView,
    treemap: treemapView,
    packages: packagesView,
    modules: modulesView,
    assets: assetsView,
    whatif: whatIfView,
    chunks: chunksView,
    loaders: timeView,
    changes: changesView,
  }),
);

const FIRST_LOOK_MILLIS = 150;

const controls = el('div', { className: 'controls' });
const content = el('div', { tabIndex: -1, className: 'content' });
const shown = { explorer: '', selection: '', finding: '' };
/** @type {Element | null} */
let focusBeforePanel = null;

/** @type {(view: View, build: Build) => void} */
function explore(view, build) {
  const state = address({ select: null, line: null });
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
    (twin ?? content).focus({ preventScroll: true });
  }
}

/** @param {Build} build */
function showPanel(build) {
  const panel = byId('panel');
  const wasHidden = panel.hidden;
  const { children, isWide } = param('select') ? details(build, param('select')) : { children: [], isWide: false };
  panel.replaceChildren(...children);
  panel.classList.toggle('wide', isWide);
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
  settleAddress();
  const index = builds[Number(param('build'))] ? Number(param('build')) : 0;
  const build = builds[index];
  const lacking = new Map([...VIEWS].flatMap(([id, one]) => (one.lacks(build) ? [[id, one.lacks(build)]] : [])));
  const view = lacking.has(param('view')) ? undefined : VIEWS.get(param('view'));
  const name = view || param('view') === 'findings' ? param('view') : 'overview';
  const [top, isNewFinding] = [enter(name), shown.finding !== param('finding')];
  shown.finding = param('finding');
  for (const id of ['overview', 'findings', 'explorer']) byId(id).hidden = id !== (view ? 'explorer' : name);
  for (const part of document.querySelectorAll('div[data-build]'))
    part.toggleAttribute('hidden', part.getAttribute('data-build') !== String(index));
  showTabs(name, lacking);
  showChoosers(build, name);
  filterFindings(build);
  if (view) explore(view, build);
  showPanel(build);
  noteUnknown(builds, build, name === param('view'));
  if (top !== undefined) scrollTo(0, top);
  if (isNewFinding) document.querySelector('.linked')?.scrollIntoView();
}

/**
 * The panel lies over the page, and on a narrow screen over all of it. It gives way to what takes the focus under it.
 * @param {FocusEvent} event
 */
function uncover({ target }) {
  const panel = byId('panel');
  if (panel.hidden || !(target instanceof Element) || panel.contains(target)) return;
  const [box, cover] = [target.getBoundingClientRect(), panel.getBoundingClientRect()];
  if (
    (box.left + box.right) / 2 > cover.left &&
    box.bottom > cover.top &&
    target.matches(':focus-visible:not(.content)')
  ) {
    focusBeforePanel = null;
    go({ select: null, line: null }, true);
  }
}

async function start() {
  document.documentElement.classList.add('has-scripts');
  restoreTheme();
  byId('explorer').append(controls, content);
  const builds = await readBuilds(byId('data'));
  addEventListener('hashchange', () => render(builds));
  addEventListener('keydown', ({ key }) => key === 'Escape' && params().has('select') && go({ select: null }));
  addEventListener('focusin', uncover);
  byId('overview').onclick = byId('findings').onclick = followLink;
  byId('theme').onclick = () => {
    switchTheme();
    shown.explorer = '';
    render(builds);
  };
  // The blocks of code come after this script.
  if (document.readyState === 'loading') await new Promise((done) => addEventListener('DOMContentLoaded', done));
  render(builds);
  document.body.dataset.ready = 'true';
  // A large tree takes longer to build than a click may.
  setTimeout(() => currentTree(builds[Number(param('build'))] ?? builds[0]), FIRST_LOOK_MILLIS);
}

start();
