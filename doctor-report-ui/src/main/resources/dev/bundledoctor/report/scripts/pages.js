// All pages as a table, or one page with its waterfall and its packages.
import { sum } from './data.js';
import {
  bytes,
  caveatMark,
  choice,
  count,
  duration,
  el,
  figure,
  nothing,
  opener,
  pageLink,
  prose,
  search,
  searched,
  track,
} from './dom.js';
import { packageTable } from './lists.js';
import { chosenPage, remembered } from './loads.js';
import { NETWORKS, schedule } from './network.js';
import { address, param } from './state.js';
import { sizeColumn, table } from './table.js';

/** @import { Asset, Build, Load, Page, Request, Size } from './data.js' */
/** @import { Fetch } from './network.js' */
/** @import { Column } from './table.js' */
/** @import { View } from './main.js' */

const USUAL_NETWORK = 'fast-3g';
/** @type {Size} */
const UNKNOWN = { source: null, parsed: null, gzip: null, estimated: false };

/** @type {(loads: Load[], build: Build) => Set<Asset>} */
const sharedFiles = remembered((loads, build) => {
  const withFiles = build.pages.length > 1 ? loads.filter((load) => load.assets.length) : [];
  return new Set(withFiles[0]?.assets.filter((file) => withFiles.every((load) => load.assets.includes(file))));
});

/** @type {(load: Load, build: Build) => Size} */
const ownSize = remembered((load, build) =>
  sum(load.assets.filter((file) => !sharedFiles(build.loads, build).has(file)).map((file) => file.size)),
);

/** @param {Page} page */
const budgetOf = ({ budget }) =>
  budget &&
  el(
    'span',
    { className: budget.bytes > budget.limit ? 'more' : '' },
    `${budget.bytes > budget.limit ? `${bytes(budget.bytes - budget.limit)} over` : 'within'} ${bytes(budget.limit)} ${budget.measure}`,
  );

/** @param {Build} build */
function allPages(build) {
  const fits = searched();
  const rows = build.pages.filter((page) => fits(page.route));
  const scale = Math.max(1, build.pages[0].load?.size.parsed ?? 0);
  /** @param {Load} load */
  const bar = (load) => {
    const [all, own] = [load.size.parsed ?? 0, ownSize(load, build).parsed ?? 0];
    return track(scale, { shared: all > own ? [[0, all - own]] : [], own: own ? [[all - own, all]] : [] });
  };
  /** @type {Column<Page>[]} */
  const columns = [
    {
      title: 'Page',
      value: (page) => page.route,
      cell: (page) => [pageLink(page.route), ' ', caveatMark(page)],
      style: 'third',
    },
    {
      title: 'Shared and own',
      value: (page) => page.load?.size.parsed ?? 0,
      cell: ({ load }) => load && bar(load),
      style: 'tracks',
    },
    sizeColumn('first load', (page) => page.load?.size ?? UNKNOWN, 'parsed'),
    sizeColumn('gzip', (page) => page.load?.size ?? UNKNOWN, 'gzip'),
    sizeColumn('own part', ({ load }) => (load ? ownSize(load, build) : UNKNOWN), 'parsed'),
    { title: 'files', figure: true, value: (page) => page.load?.assets.length ?? 0 },
  ];
  if (build.loads.some((load) => load.unused))
    columns.push({
      title: 'unused',
      figure: true,
      value: ({ load }) => load?.unused?.bytes ?? -1,
      cell: ({ load }) => (load?.unused ? bytes(load.unused.bytes) : ''),
    });
  if (build.pages.some((page) => page.budget))
    columns.push({
      title: 'budget',
      figure: true,
      value: ({ budget }) => (budget ? budget.bytes / budget.limit : 0),
      cell: budgetOf,
    });
  return [rows.length ? table(rows, columns, 'first load') : nothing('page')];
}

/** @type {(build: Build, load: Load) => HTMLElement[]} */
function waterfall(build, load) {
  const name = NETWORKS.has(param('network')) ? param('network') : USUAL_NETWORK;
  const network = /** @type {{ kilobits: number, latency: number }} */ (NETWORKS.get(name));
  const fetches = schedule(load, network);
  const whole = Math.max(network.latency, ...fetches.map((one) => one.last));
  const rounds = Math.max(0, ...fetches.map((one) => one.depth + 1));
  const shared = sharedFiles(build.loads, build);
  /** @type {Column<Fetch>[]} */
  const columns = [
    {
      title: 'File',
      value: ({ file }) => file.name,
      cell: ({ file, depth }) =>
        el(
          'span',
          { className: 'nested', style: `--depth: ${depth}` },
          depth > 0 && '↳ ',
          opener(`asset:${file.name}`, file.name),
        ),
      style: 'third',
    },
    { title: 'Asked for by', value: ({ asker }) => asker?.name.replace(/.*\//, '') ?? 'the HTML' },
    {
      title: `From 0 to ${duration(whole)}`,
      value: (one) => one.last,
      cell: ({ file, asked, first, last }) =>
        track(whole, { waiting: [[asked, first]], [shared.has(file) ? 'shared' : 'own']: [[first, last]] }),
      style: 'tracks',
    },
    sizeColumn('parsed', ({ file }) => file.size, 'parsed'),
    sizeColumn('gzip', ({ file }) => file.size, 'gzip'),
  ];
  /** @type {(style: string, text: string) => HTMLElement} */
  const key = (style, text) => el('span', { className: `key ${style}` }, text);
  return [
    el(
      'p',
      { id: 'download' },
      'It downloads in about ',
      el('strong', {}, el('data', { value: String(Math.round(whole)) }, duration(whole))),
      ` on ${name} (${network.kilobits} kbit/s, ${network.latency} ms a round trip): ${count(fetches.length, 'file')} in ${count(rounds, 'round')} after the HTML. `,
      key('waiting', 'waiting'),
      shared.size > 0 && key('shared', 'shared by all pages'),
      key('own', 'its own'),
    ),
    ...(fetches.length ? [table(fetches, columns, '')] : []),
  ];
}

/** @param {Request[]} requests */
function requestTable(requests) {
  /** @type {Column<Request>[]} */
  const columns = [
    { title: 'Beside its first load', value: ({ url }) => url },
    { title: 'Kind', value: ({ kind }) => kind },
    {
      title: 'size',
      figure: true,
      value: (one) => one.bytes,
      cell: (one) => (one.blocked ? 'blocked' : bytes(one.bytes)),
    },
  ];
  return table(requests, columns, 'size');
}

/** @type {(build: Build, page: Page) => HTMLElement[]} */
function onePage(build, page) {
  const { load } = page;
  const sizes =
    load &&
    `${figure(load.size, 'parsed')}, ${figure(load.size, 'gzip')} gzip; its own part is ${figure(ownSize(load, build), 'parsed')}. `;
  return [
    el(
      'h2',
      { className: 'crumbs' },
      el('a', { href: address({ view: 'pages', page: null }) }, 'All pages'),
      ` › ${page.route}`,
    ),
    el('p', {}, sizes && `The first load is ${sizes}`, page.budget && ['It is ', budgetOf(page), '.']),
    ...(page.visited || load?.unused
      ? [
          el(
            'p',
            { id: 'visit' },
            page.visited && 'A browser measured it. ',
            load?.unused ? `${bytes(load.unused.bytes)} of it did not run.` : '',
          ),
        ]
      : []),
    ...page.caveats.map((caveat) => el('p', { className: 'notice' }, prose(caveat))),
    ...(load ? waterfall(build, load) : []),
    ...(load && build.packages.length ? [packageTable(build, load)] : []),
    ...(page.requests.length ? [requestTable(page.requests)] : []),
  ];
}

/** @type {View} */
export const pagesView = {
  lacks: (build) =>
    build.pages.length
      ? ''
      : 'Pages need the HTML or a framework’s manifests beside the files, or "pages" in the config.',
  controls: (build) => [
    chosenPage(build) ? choice('network', 'Network', [...NETWORKS.keys()], USUAL_NETWORK) : search(),
  ],
  content(build) {
    const page = chosenPage(build);
    return page ? onePage(build, page) : allPages(build);
  },
};
