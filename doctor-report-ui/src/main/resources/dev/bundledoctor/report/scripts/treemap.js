// The treemap view. The list beside the picture offers the same to the keyboard and to screen readers.
import { bestMeasure } from './data.js';
import { badge, bytes, choice, el, nothing, search, searched, toggle, zoomPath } from './dom.js';
import { chosenLoad } from './loads.js';
import { address, go, param } from './state.js';
import { layOut, paint } from './tiles.js';
import { matches, treeOf } from './tree.js';

/** @import { Build } from './data.js' */
/** @import { View } from './main.js' */
/** @import { Tile } from './tiles.js' */
/** @import { Branch } from './tree.js' */

const GROUPS = ['asset', 'package', 'folder'];
const MOST_LISTED = 60;

/** @type {{ build: Build, scope: string, root: Branch } | null} */
let cached = null;

/** @param {Build} build */
export function currentTree(build) {
  const load = chosenLoad(build);
  const scope = {
    page: param('page'),
    group: GROUPS.find((group) => group === param('group')) ?? 'asset',
    measure: build.measures.find((measure) => measure === param('measure')) ?? bestMeasure(build),
    entry: load ? '' : param('entry'),
    initialOnly: !load && param('initial') !== '',
    ownOnly: param('own') !== '',
  };
  if (cached?.build !== build || cached.scope !== JSON.stringify(scope))
    cached = { build, scope: JSON.stringify(scope), root: treeOf(build, load, scope) };
  return cached.root;
}

/** @type {(node: Branch, path: string[]) => import('./state.js').Changes} */
const enter = (node, path) => (node.children.length ? { zoom: path } : { select: node.selection, line: null });

/** @param {Branch} node */
const notRun = (node) => `${Math.round((100 * node.unused) / node.value)}% not run`;

/** @type {(tile: Tile | null) => string[]} */
const pathOf = (tile) => (tile?.parent ? [...pathOf(tile.parent), tile.node.name] : []);

/** @type {(node: Branch, path: string[], found: Map<Branch, number> | null) => HTMLElement[]} */
function picture(node, path, found) {
  const canvas = el('canvas', {
    role: 'img',
    ariaLabel: `Treemap of ${node.name}. The list beside it has the same items.`,
  });
  const tip = el('div', { className: 'tip', hidden: true });
  /** @type {Tile[]} */
  let tiles = [];
  const sizes = new ResizeObserver(() => {
    if (!canvas.isConnected) return sizes.disconnect();
    tiles = layOut(node, canvas.clientWidth, canvas.clientHeight);
    return paint(canvas, tiles, found);
  });
  sizes.observe(canvas);
  /** @param {MouseEvent} event */
  const under = ({ offsetX: x, offsetY: y }) =>
    tiles.findLast((tile) => x >= tile.x0 && x < tile.x1 && y >= tile.y0 && y < tile.y1);
  canvas.onmouseleave = () => (tip.hidden = true);
  canvas.onmousemove = (event) => {
    const tile = under(event);
    tip.hidden = !tile;
    if (!tile) return;
    const share = ((100 * tile.node.value) / node.value).toFixed(1);
    tip.textContent = `${tile.node.module?.name ?? pathOf(tile).join(' › ')}\n${bytes(tile.node.value)}, ${share}%${tile.node.duplicate ? ', a duplicate' : ''}${tile.node.unused ? `, ${notRun(tile.node)}` : ''}`;
    tip.style.left = `${Math.max(0, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 8))}px`;
    tip.style.top = `${Math.min(event.clientY + 14, innerHeight - tip.offsetHeight - 8)}px`;
  };
  canvas.onclick = (event) => {
    const tile = under(event);
    if (tile) go(enter(tile.node, [...path, ...pathOf(tile)]));
  };
  return [canvas, tip];
}

/** @type {View} */
export const treemapView = {
  lacks: (build) => (build.assets.length ? '' : 'The treemap needs stats that list the assets.'),
  controls: (build) => [
    search(),
    choice('group', 'Group by', GROUPS, 'asset'),
    choice('measure', 'Size', build.measures, bestMeasure(build)),
    ...(chosenLoad(build) || !build.entries.length
      ? []
      : [
          choice('entry', 'Entry', ['', ...build.entries.map((entry) => entry.name)], ''),
          toggle('initial', 'Initial only'),
        ]),
    toggle('own', 'Own code only'),
  ],
  content(build) {
    const trail = [currentTree(build)];
    for (const name of zoomPath())
      trail.push(...trail[trail.length - 1].children.filter((child) => child.name === name && child.children.length));
    const node = trail[trail.length - 1];
    const path = trail.slice(1).map((one) => one.name);
    if (!node.value) return [nothing('code')];
    const found = param('q').trim() ? matches(trail[0], searched()) : null;
    const crumbs = el(
      'div',
      { className: 'crumbs' },
      trail
        .slice(0, -1)
        .flatMap((one, depth) => [el('a', { href: address({ zoom: path.slice(0, depth) }) }, one.name), ' › ']),
      el('strong', {}, `${node.name} · ${bytes(node.value)}`),
      node.selection && [' · ', el('a', { href: address({ select: node.selection }) }, 'details')],
      node.unused > 0 &&
        el(
          'span',
          { id: 'unused' },
          ` · shaded: ${notRun(node)} at the start of ${param('page') || 'any visited page'}`,
        ),
      found && el('span', { id: 'found', role: 'status' }, ` · ${bytes(found.get(node) ?? 0)} match the search`),
    );
    const listed = node.children.filter((child) => !found || found.has(child));
    const list = el(
      'div',
      { className: 'card' },
      listed
        .slice(0, MOST_LISTED)
        .map((child) =>
          el(
            'a',
            { className: 'win', href: address(enter(child, [...path, child.name])) },
            el(
              'span',
              {},
              `${child.name} `,
              child.duplicate && badge('duplicate'),
              child.unused > 0 && el('span', { className: 'muted' }, notRun(child)),
            ),
            el('strong', {}, bytes(found?.get(child) ?? child.value)),
          ),
        ),
      listed.length > MOST_LISTED &&
        el('p', { className: 'muted' }, `Search to find the other ${listed.length - MOST_LISTED}.`),
    );
    const [canvas, tip] = picture(node, path, found);
    return [crumbs, el('div', { className: 'map' }, canvas, list), tip];
  },
};
