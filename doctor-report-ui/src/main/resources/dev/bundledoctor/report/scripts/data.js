// Reads the embedded data, whose rows PageData.java writes, into linked objects.

/** @typedef {'source' | 'parsed' | 'gzip'} Measure */
/** @typedef {Record<Measure, number | null> & { estimated: boolean, roughGzip?: boolean, bound?: string }} Size */
/**
 * @typedef {{ index: number, name: string, owner: Package | null, own: boolean, shipped: boolean, chunks: Chunk[],
 *   size: Size, retained: Size, used: string[] | null, bailouts: string[], imports: Import[], importers: Import[],
 *   inner: { name: string, size: Size }[] }} Module
 * @typedef {{ from: Module, to: Module, live: Module[], lazy: boolean, request: string, line: number | null,
 *   retained: Size | null }} Import
 * @typedef {{ name: string, label: string, path: string, license: string | null, size: Size, retained: Size,
 *   modules: Module[], duplicate: boolean }} Package
 * @typedef {{ module: Module, size: Size }} Part
 * @typedef {{ name: string, type: string, downloaded: boolean, chunks: Chunk[], size: Size, parts: Part[],
 *   remainders: { name: string, size: Size }[] }} Asset
 * @typedef {{ name: string, initial: boolean, children: Chunk[], size: Size, assets: Asset[], modules: Module[] }} Chunk
 * @typedef {{ name: string, modules: Module[], initialChunks: Chunk[], asyncChunks: Chunk[], initial: Size }} Entry
 * @typedef {{ names: string[], assets: Asset[], askers: (Asset | null)[], size: Size,
 *   unused: { bytes: number, modules: Map<Module, number> } | null,
 *   savings: Map<Import | Package, { cut: Size, lazy: Size }> }} Load what some pages, or an entry, fetch at the start
 * @typedef {{ url: string, kind: string, blocked: boolean, bytes: number }} Request what a visited page fetched beside its code
 * @typedef {{ route: string, load: Load | null, caveats: string[], visited: boolean, requests: Request[],
 *   budget: { limit: number, measure: string, bytes: number } | null }} Page
 * @typedef {{ name: string, change: string, cause: string, delta: Size, selection: string,
 *   origin: { selection: string, line: number } | null }} Change
 * @typedef {{ loader: string, module: Module, millis: number, estimated: boolean }} LoaderTime
 * @typedef {{ kind: string, name: string, hook: string, calls: number, micros: number, spans: number[][],
 *   slowest: [string, number][] }} Lane
 * @typedef {{ index: number, modules: Module[], imports: Import[], packages: Package[], assets: Asset[], chunks: Chunk[],
 *   entries: Entry[], loads: Load[], pages: Page[], loaders: LoaderTime[], timeline: Lane[], changes: Change[][] | null,
 *   pageChanges: Map<string, { causes: Change[], packages: Change[] }>,
 *   refetched: Map<string, { needless: boolean, reason: string }> | null, gaps: string[], loadsWholeBarrels: boolean,
 *   measures: Measure[] }} Build
 */

/** @type {Measure[]} */
export const MEASURES = ['source', 'parsed', 'gzip'];

/**
 * The words for a bound, by the mark that ends a size's row.
 * @type {Record<number, string>}
 */
const BOUNDS = { 3: 'at least', 4: 'at most' };

/** @type {(row: any[]) => Size} */
const size = ([source, parsed, gzip, mark]) => ({
  source,
  parsed,
  gzip,
  estimated: mark === 1,
  roughGzip: mark === 2,
  bound: BOUNDS[mark],
});

/** @type {(row: any[] | number, usual: Size) => Size} */
const sizeOr = (row, { source, parsed, gzip }) => size(Array.isArray(row) ? row : [source, parsed, gzip, row]);

/** @type {<T>(all: T[], indexes: number[]) => T[]} */
const pick = (all, indexes) => indexes.filter((index) => index >= 0).map((index) => all[index]);

/** @type {(rows: any[][]) => Package[]} */
function readPackages(rows) {
  const copies = Map.groupBy(rows, ([name]) => name);
  return rows.map(([name, version, path, license, own, retained]) => ({
    name,
    path,
    license,
    modules: [],
    label: version ? `${name}@${version}` : name,
    size: size(own),
    retained: size(retained),
    duplicate: copies.get(name)?.length !== 1,
  }));
}

/** @type {(rows: any[][]) => Chunk[]} */
function readChunks(rows) {
  /** @type {Chunk[]} */
  const chunks = rows.map(([name, initial, , own]) => ({
    name,
    initial,
    size: size(own),
    children: [],
    assets: [],
    modules: [],
  }));
  chunks.forEach((chunk, index) => (chunk.children = pick(chunks, rows[index][2])));
  return chunks;
}

/** @type {(rows: any[][], packages: Package[], chunks: Chunk[]) => Module[]} */
const readModules = (rows, packages, chunks) =>
  rows.map(([name, owner, own, holders, bytes, retained, used, bailouts, inner], index) => {
    /** @type {Module} */
    const module = {
      index,
      name,
      own,
      used,
      bailouts,
      imports: [],
      importers: [],
      owner: packages[owner] ?? null,
      shipped: holders.length > 0,
      chunks: pick(chunks, holders),
      size: size(bytes),
      retained: sizeOr(retained, size(bytes)),
      inner: inner.map((/** @type {any[]} */ [path, share]) => ({ name: path, size: size(share) })),
    };
    module.owner?.modules.push(module);
    module.chunks.forEach((chunk) => chunk.modules.push(module));
    return module;
  });

/** @type {(rows: any[][][], modules: Module[]) => Import[]} */
function readImports(rows, modules) {
  const imports = [];
  for (const from of modules) {
    for (const [target, keeps, line, lazy = false, request = '', retained = null] of rows[from.index]) {
      const to = modules[target];
      const live = keeps === 1 ? [to] : keeps ? pick(modules, keeps) : [];
      const edge = { from, to, live, lazy, request, line, retained: retained && size(retained) };
      imports.push(edge);
      from.imports.push(edge);
      to.importers.push(edge);
      for (const kept of live) if (kept !== to) kept.importers.push(edge);
    }
  }
  return imports;
}

/** @type {(row: any[], modules: Module[], chunks: Chunk[]) => Asset} */
function readAsset([name, type, downloaded, holders, own, parts, remainders], modules, chunks) {
  const inChunks = pick(chunks, holders);
  // Without the file, the chunk still says which modules it holds, and the stats how large their source is.
  const unmeasured = () =>
    inChunks
      .flatMap((chunk) => chunk.modules)
      .filter((module) => /\.(css|s[ac]ss|less|styl)\b/.test(module.name) === (type === 'css'))
      .map((module) => ({ module, size: size([module.size.source, null, null]) }));
  let index = 0;
  /** @param {any[]} part */
  const readPart = ([step, bytes]) => {
    const module = modules[(index += step)];
    return { module, size: sizeOr(bytes, module.size) };
  };
  return {
    name,
    type,
    downloaded,
    chunks: inChunks,
    size: size(own),
    parts: parts?.map(readPart) ?? unmeasured(),
    remainders: remainders.map((/** @type {any[]} */ [label, bytes]) => ({ name: label, size: size(bytes) })),
  };
}

/** @type {(assets: Asset[], askers: number[], names: string[]) => Load} */
const loadOf = (assets, askers, names) => ({
  names,
  assets,
  askers: assets.map((_, at) => assets[askers[at]] ?? null),
  size: sum(assets.map((asset) => asset.size)),
  savings: new Map(),
  unused: null,
});

/** @type {(raw: Record<string, any[]>, graph: Pick<Build, 'assets' | 'entries' | 'imports' | 'modules' | 'packages'>) => Pick<Build, 'loads' | 'pages'>} */
function readLoads(raw, { assets, entries, imports, modules, packages }) {
  const loads = raw.loads.length
    ? raw.loads.map(([files, askers, unused]) => ({
        ...loadOf(pick(assets, files), askers, []),
        unused: unused && {
          bytes: unused[0],
          modules: new Map(unused[1].map((/** @type {number[]} */ [at, bytes]) => [modules[at], bytes])),
        },
      }))
    : entries.map((entry) =>
        loadOf([...new Set(entry.initialChunks.flatMap((chunk) => chunk.assets))], [], [entry.name]),
      );
  for (const [key, load, cut, lazy] of raw.savings)
    loads[load].savings.set(Array.isArray(key) ? imports[key[0]] : packages[key], { cut: size(cut), lazy: size(lazy) });
  const pages = raw.pages.map(([route, load, budget, caveats, visited, requests]) => {
    loads[load]?.names.push(route);
    return {
      route,
      caveats,
      visited,
      requests: requests.map((/** @type {any[]} */ [url, kind, blocked, bytes]) => ({ url, kind, blocked, bytes })),
      load: loads[load] ?? null,
      budget: budget && { limit: budget[0], measure: budget[1], bytes: budget[2] },
    };
  });
  return { loads, pages };
}

/** @type {(row: any[]) => Change} */
const readChange = ([name, change, cause, delta, selection, [module, line]]) => ({
  origin: module ? { selection: module, line } : null,
  name,
  change,
  cause,
  selection,
  delta: size(delta),
});

/** @type {(raw: Record<string, any[]> & Pick<Build, 'gaps' | 'loadsWholeBarrels'>, index: number) => Build} */
function readBuild(raw, index) {
  const packages = readPackages(raw.packages);
  const chunks = readChunks(raw.chunks);
  const modules = readModules(raw.modules, packages, chunks);
  const imports = readImports(raw.imports, modules);
  const assets = raw.assets.map((row) => readAsset(row, modules, chunks));
  assets.forEach((asset) => asset.downloaded && asset.chunks.forEach((chunk) => chunk.assets.push(asset)));
  const entries = raw.entries.map(([name, roots, first, later, initial]) => ({
    name,
    modules: pick(modules, roots),
    initialChunks: pick(chunks, first),
    asyncChunks: pick(chunks, later),
    initial: size(initial),
  }));
  return {
    index,
    modules,
    imports,
    packages,
    assets,
    chunks,
    entries,
    ...readLoads(raw, { assets, entries, imports, modules, packages }),
    gaps: raw.gaps,
    loadsWholeBarrels: raw.loadsWholeBarrels,
    measures: MEASURES.filter((measure) => !modules.length || modules.some((module) => module.size[measure])),
    loaders: raw.loaders.map(([loader, at, micros, estimated]) => ({
      loader,
      estimated,
      module: modules[at],
      millis: micros / 1000,
    })),
    timeline: raw.timeline.map(([kind, name, hook, calls, micros, spans, slowest]) => ({
      kind,
      name,
      hook,
      calls,
      micros,
      spans,
      slowest,
    })),
    changes: raw.changes?.map((rows) => rows.map(readChange)) ?? null,
    pageChanges: new Map(
      raw.pageChanges?.map(([route, causes, moves]) => [
        route,
        { causes: causes.map(readChange), packages: moves.map(readChange) },
      ]),
    ),
    refetched: raw.cache && new Map(raw.cache.map(([name, needless, reason]) => [name, { needless, reason }])),
  };
}

/**
 * @param {Element} holder
 * @returns {Promise<any[]>}
 */
export function unpack(holder) {
  const text = atob(holder.textContent ?? '');
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).json();
}

/** @param {Element} holder */
export const readBuilds = async (holder) => (await unpack(holder)).map(readBuild);

/** @type {(total: Size, more: Size) => Size} */
export function add(total, more) {
  total.source = total.source === null || more.source === null ? null : total.source + more.source;
  total.parsed = total.parsed === null || more.parsed === null ? null : total.parsed + more.parsed;
  total.gzip = total.gzip === null || more.gzip === null ? null : total.gzip + more.gzip;
  total.estimated ||= more.estimated || Boolean(more.bound);
  total.roughGzip ||= more.roughGzip;
  return total;
}

/** @type {(sizes: Size[]) => Size} */
export function sum(sizes) {
  return sizes.reduce(add, size([0, 0, 0]));
}

/** @type {(known: Size) => Size} */
export const roughly = (known) => ({ ...known, estimated: true, bound: undefined });

/** @type {(build: Build) => Measure} */
export const bestMeasure = (build) => (build.measures.includes('parsed') ? 'parsed' : 'source');
