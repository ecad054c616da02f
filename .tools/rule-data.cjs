// Derives the rules' tables from the packages here.
// Usage: node rule-data.cjs FOLDER
'use strict';

const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { promisify } = require('node:util');
const browserslist = require('browserslist');

/** @type {(name: string) => any} */
const load = (name) => require(path.join(__dirname, 'node_modules', name));
const caniuse = load('caniuse-lite');
const esbuild = load('esbuild');

/** The browsers that core-js knows, each with its names there and in MDN's data. */
const BROWSERS = {
  chrome: ['chrome', 'chrome'],
  edge: ['edge', 'edge'],
  firefox: ['firefox', 'firefox'],
  safari: ['safari', 'safari'],
  ios_saf: ['ios', 'safari_ios'],
  opera: ['opera', 'opera'],
  samsung: ['samsung', 'samsunginternet_android'],
  ie: ['ie', 'ie'],
  android: ['android', 'webview_android'],
  and_chr: ['chrome-android', 'chrome_android'],
  and_ff: ['firefox-android', 'firefox_android'],
  op_mob: ['opera-android', 'opera_android'],
};
const WEB_FEATURES =
  'abortcontroller async-functions es6-class es6-generators es6 fetch intersectionobserver promises requestanimationframe resizeobserver urlsearchparams';
/** Each is weighed on top of those before it, which it may build on. */
const CHART_PARTS =
  'Colors,Legend,Title,Tooltip LinearScale CategoryScale RadialLinearScale BarElement PointElement LineElement ArcElement Filler BarController LineController ScatterController BubbleController DoughnutController PieController PolarAreaController RadarController';

function releases() {
  const supports = ['es6-module', 'es6-module-dynamic-import'].flatMap((name) => [
    `supports ${name}`,
    `fully supports ${name}`,
  ]);
  const marks = ['dead', 'firefox esr', ...supports].map((query) => ({ query, names: new Set(browserslist(query)) }));
  return Object.entries(browserslist.data).flatMap(([browser, data]) =>
    (data?.released ?? []).map((version) => [
      browser,
      version,
      data?.releaseDate[version] ?? 0,
      browserslist.usage.global?.[`${browser} ${version}`] ?? 0,
      marks.flatMap(({ query, names }) => (names.has(`${browser} ${version}`) ? [query] : [])).join(',') || '-',
    ]),
  );
}

/** Returns a query that starts each browser at its oldest version in the answer to another. @param {string} query */
function lowerBounds(query) {
  const oldest = Object.fromEntries(browserslist(query, { mobileToDesktop: true }).map((one) => one.split(/[ -]/)));
  return Object.entries(oldest)
    .map(([browser, version]) => `${browser} >= ${version}`)
    .join(',');
}

function baselines() {
  const DAY_IN_SECONDS = 86_400;
  /** @param {number} day counted from 1970 */
  const dateOf = (day) => new Date(day * DAY_IN_SECONDS * 1000).toISOString().slice(0, 10);
  /** @type {(key: string | number, query: string) => unknown[]} */
  const row = (key, query) => [key, lowerBounds(query), lowerBounds(`${query} with downstream including kaios`)];
  /** @param {number} day */
  const rowOn = (day) => row(dateOf(day), `baseline widely available on ${dateOf(day)}`);
  /** Versions only rise, so nothing changes between two days with one answer. @type {(from: number, to: number) => unknown[][]} */
  const changes = (from, to) => {
    if (String(rowOn(from).slice(1)) === String(rowOn(to).slice(1))) return [];
    const middle = Math.floor((from + to) / 2);
    return middle === from ? [rowOn(to)] : [...changes(from, middle), ...changes(middle, to)];
  };
  const first = Date.UTC(2018, 1, 1) / 1000 / DAY_IN_SECONDS;
  const newest = Math.floor(Math.max(...releases().map(([, , date]) => Number(date))) / DAY_IN_SECONDS);
  const years = Array.from({ length: Number(dateOf(newest).slice(0, 4)) - 2015 }, (_, index) => 2015 + index);
  // What is newly available today is widely available in 30 months.
  return [...years.map((year) => row(year, `baseline ${year}`)), rowOn(first), ...changes(first, newest + 30 * 31)];
}

/** @type {(name: string, first: (browser: string, names: string[]) => unknown) => unknown[]} */
const featureRow = (name, first) => [
  name,
  ...Object.entries(BROWSERS).map(([browser, names]) => first(browser, names) ?? '-'),
];

/** @type {(feature: string, browser: string) => string | undefined} */
function firstSupport(feature, browser) {
  const stats = caniuse.feature(caniuse.features[feature]).stats[browser];
  const versions = browserslist.data[browser]?.released ?? [];
  const lastWithout = versions.map((version) => /^y(?! x)/.test(stats[version] ?? '')).lastIndexOf(false);
  const first = versions[lastWithout + 1]?.split('-')[0];
  // Can I use lists only the newest of the versions that follow a desktop browser's numbers.
  const desktop = { and_chr: 'chrome', and_ff: 'firefox', android: 'chrome' }[browser];
  return desktop && first === versions.at(-1) ? firstSupport(feature, desktop) : first;
}

function natives() {
  const { mappings, replacements } = load('module-replacements/manifests/native.json');
  return Object.entries(mappings).flatMap(([name, mapping]) => {
    const { id, engines = [] } = replacements[mapping.replacements[0]];
    /** @param {string} engine */
    const since = (engine) =>
      engines.find((/** @type {any} */ one) => one.engine === engine)?.minVersion.replace(/^\D+/, '');
    return since('chrome') ? [{ name, id, since }] : [];
  });
}

function features() {
  return [
    ['browser', ...Object.keys(BROWSERS)],
    ...Object.entries(load('core-js-compat/data.json')).map(([name, first]) =>
      featureRow(name, (_, [own]) => first[own]),
    ),
    ...WEB_FEATURES.split(' ').map((name) => featureRow(name, (browser) => firstSupport(name, browser))),
    ...natives().map(({ name, since }) => featureRow(`npm:${name}`, (_, [, mdn]) => since(mdn))),
  ];
}

/** @type {(contents: string) => { inputs: any, output: any }} */
function bundle(contents) {
  const options = { bundle: true, minify: true, format: 'esm', metafile: true, write: false, legalComments: 'none' };
  const { metafile } = esbuild.buildSync({
    ...options,
    stdin: { contents, resolveDir: __dirname },
    absWorkingDir: __dirname,
  });
  return { inputs: metafile.inputs, output: Object.values(metafile.outputs)[0] };
}

function lodash() {
  const isFile = (/** @type {string} */ name) =>
    fs.existsSync(path.join(__dirname, 'node_modules', 'lodash', `${name}.js`));
  const names = ['lodash', ...Object.keys(load('lodash')).filter(isFile)];
  const { inputs, output } = bundle(names.map((name) => `import 'lodash/${name}.js';`).join(''));
  return Object.keys(inputs)
    .filter((file) => file.includes('lodash/'))
    .sort()
    .map((file) => [
      path.basename(file, '.js'),
      output.inputs[file].bytesInOutput,
      inputs[file].imports.map((/** @type {any} */ one) => path.basename(one.path, '.js')).join(' ') || '-',
    ]);
}

/** Minifiers differ in which unused classes they drop. @type {(contents: string) => Promise<number>} */
async function bytesWithRspack(contents) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'rule-data-'));
  fs.writeFileSync(path.join(folder, 'entry.js'), contents);
  const resolve = { alias: { 'chart.js$': path.join(__dirname, 'node_modules/chart.js/dist/chart.js') } };
  const options = { mode: 'production', context: folder, entry: './entry.js', output: { path: folder }, resolve };
  await promisify(load('rspack2/dist/index.js').rspack)(options);
  const { size } = fs.statSync(path.join(folder, 'main.js'));
  fs.rmSync(folder, { recursive: true });
  return size;
}

async function charts() {
  /** @param {string} names */
  const weigh = async (names) => {
    const code = `import { Chart, ${names} } from 'chart.js'; Chart.register(${names}); window.chart = Chart;`;
    return [bundle(code).output.bytes, await bytesWithRspack(code)];
  };
  const whole = await weigh('registerables');
  const parts = CHART_PARTS.split(' ');
  const rows = [];
  let before = [0, 0];
  for (const [index, part] of parts.entries()) {
    const now = await weigh(parts.slice(0, index + 1).join());
    rows.push([part, ...now.map((bytes, by) => (Math.max(0, bytes - before[by]) / whole[by]).toFixed(3))]);
    before = now;
  }
  return rows;
}

/** @type {Record<string, [string, () => unknown[][] | Promise<unknown[][]>]>} */
const TABLES = {
  releases: ['browser, version, release date, percent of use, and the queries that name it', releases],
  baselines: ['a year or a day of Baseline, its browsers, and those with the downstream ones', baselines],
  origins: [
    'a package, and the version that these tables come from',
    () => ['caniuse-lite', 'core-js-compat'].map((name) => [name, load(`${name}/package.json`).version]),
  ],
  features: ['a feature, and the first version of each browser that has it', features],
  natives: ['a package, and the feature that replaces it', () => natives().map(({ name, id }) => [name, id])],
  lodash: ['a file of lodash, its minified bytes, and what it requires', lodash],
  charts: [
    'parts of chart.js, and their share of it with esbuild and with Rspack 2; the first row is the least that ships',
    charts,
  ],
};

async function main() {
  for (const [name, [columns, rowsOf]] of Object.entries(TABLES)) {
    const rows = (await rowsOf()).map((row) => row.join('\t'));
    fs.writeFileSync(
      path.join(process.argv[2], `${name}.tsv`),
      [`# Written by .tools/rule-data.cjs: ${columns}.`, ...rows, ''].join('\n'),
    );
  }
}

void main();
