// Works out what some ticked choices save together, from the graph and from what each saves alone.
import { roughly, sum } from './data.js';
import { leavingBuild, liveFrom, reach } from './graph.js';
import { leaving, remembered, sizesOn } from './loads.js';

/** @import { Build, Import, Load, Module, Package, Size } from './data.js' */
/** @import { Cut } from './graph.js' */
/** @typedef {{ action: 'cut' | 'lazy', items: (Import | Package)[] }} Choice a package, or the imports of one line */
/**
 * @typedef {object} Scope a load, or the whole build
 * @property {(cut: Cut) => Module[]} gone the whole modules that leave it
 * @property {(module: Module) => Size} sizeOf
 * @property {(choice: Choice) => Size | undefined} alone what Java has worked out for one choice
 * @property {boolean} [loadsLazily] whether it has the bundler's code for import() already
 */

/** The most that a bundler's code for a first import() adds, where Java has not worked it out. */
const LOADER = { source: 0, parsed: 2500, gzip: 1000 };

/** The most that a framework's wrapper for a lazy component adds. Vue's has 1.6 kB, and that of Next.js 4.6 kB. */
const WRAPPER = { source: 0, parsed: 4600, gzip: 1500 };

/** @param {Choice} choice */
const isLazyComponent = ({ action, items }) =>
  action === 'lazy' && items.some((item) => 'to' in item && /\.(vue|[jt]sx)\b/.test(item.to.name));

/** @type {(choices: Choice[]) => Cut} */
export function cutOf(choices) {
  /** @type {Cut} */
  const cut = { imports: new Set(), modules: new Set() };
  for (const { action, items } of choices) {
    for (const item of items) {
      if ('to' in item) cut.imports.add(item);
      else if (action === 'cut') item.modules.forEach((module) => cut.modules.add(module));
      else
        for (const edge of item.modules.flatMap((module) => module.importers)) if (edge.from.own) cut.imports.add(edge);
    }
  }
  return cut;
}

/** @type {(choice: Choice, build: Build) => Cut} */
const cutOfOne = remembered((choice) => cutOf([choice]));

/** @type {(cut: Cut, build: Build) => Module[]} */
const goneFromBuild = remembered((cut, build) => leavingBuild(build, cut));

/** @type {(load: Load, build: Build) => boolean} */
const hasLazyImport = remembered((load, build) =>
  [...sizesOn(load, build).keys()].some(({ imports }) => imports.some((edge) => edge.lazy && edge.live.length)),
);

/**
 * Returns which modules lie behind a choice, by their index. Only those can lose exports by it.
 * @type {(choice: Choice, build: Build) => Uint8Array}
 */
const behind = remembered(
  ({ items }, build) =>
    reach(build, liveFrom(items.flatMap((item) => ('to' in item ? item.live : item.modules)))).isReached,
);

/**
 * Returns a lower bound. It has the whole modules that leave, and what each choice shakes out of the modules that stay.
 * Where one of those leaves too with the other choices, it might hold the shaken code, and so counts against that.
 * @type {(scope: Scope, build: Build, choices: Choice[]) => Size}
 */
function together({ gone, sizeOf, alone, loadsLazily }, build, choices) {
  const all = new Set(gone(cutOf(choices)));
  const total = sum([...all].map(sizeOf));
  const known = choices.flatMap((choice) => {
    const saved = alone(choice);
    if (!saved) return [];
    const own = new Set(gone(cutOfOne(choice, build)));
    const overlap = [...all].filter((module) => !own.has(module) && behind(choice, build)[module.index]);
    const isNested = choice.items.some((item) =>
      'to' in item
        ? all.has(item.from)
        : item.modules.some((module) => module.importers.some(({ from }) => from.own && all.has(from))),
    );
    return { choice, saved, isNested, whole: sum([...own].map(sizeOf)), overlap: sum(overlap.map(sizeOf)) };
  });
  for (const measure of build.measures.filter((one) => total[one] !== null)) {
    const extras = known.map(({ saved, whole, overlap, isNested }) => {
      const extra = (saved[measure] ?? 0) - (whole[measure] ?? 0);
      return extra < 0 ? extra : isNested ? 0 : Math.max(0, extra - (overlap[measure] ?? 0));
    });
    const hasLoader = loadsLazily || known.some(({ choice }, at) => choice.action === 'lazy' && extras[at] < 0);
    const loader =
      (!hasLoader && choices.some(({ action }) => action === 'lazy') ? LOADER[measure] : 0) +
      (choices.some(isLazyComponent) ? WRAPPER[measure] : 0);
    const added = extras.reduce((one, other) => one + other, (total[measure] ?? 0) - loader);
    const removals = known.filter(({ choice }) => choice.action === 'cut');
    total[measure] = Math.max(0, added, ...removals.map(({ saved }) => (saved[measure] ?? 0) - loader));
  }
  return known.some(({ saved }) => saved.bound === 'at most')
    ? roughly(total)
    : { ...total, bound: 'at least', roughGzip: true };
}

/** @type {(build: Build, removals: Choice[]) => Size} */
export function savedByBuild(build, removals) {
  /** @type {Scope['alone']} */
  const alone = ({ items }) => items[0].retained ?? undefined;
  return (
    (removals.length === 1 && alone(removals[0])) ||
    together({ gone: (cut) => goneFromBuild(cut, build), sizeOf: (module) => module.size, alone }, build, removals)
  );
}

/**
 * A removal's saving for the build also has what staying modules lose. A load that holds the importers and all that
 * goes wins that as well.
 * @type {(load: Load, build: Build, choice: Choice) => Size | undefined}
 */
function fromBuild(load, build, choice) {
  const [cut, retained] = [cutOfOne(choice, build), choice.action === 'cut' && choice.items[0].retained];
  if (!retained || [...cut.imports].some((edge) => edge.lazy)) return undefined;
  const [gone, here] = [goneFromBuild(cut, build), sizesOn(load, build)];
  if (![...gone, ...[...cut.imports].map((edge) => edge.from)].every((module) => here.has(module))) return undefined;
  const whole = sum(leaving(load, build, cut).flatMap((module) => here.get(module) ?? []));
  const goneSize = sum(gone.map((module) => module.size));
  for (const measure of build.measures)
    whole[measure] = (whole[measure] ?? 0) + Math.max(0, (retained[measure] ?? 0) - (goneSize[measure] ?? 0));
  return { ...whole, estimated: true, bound: retained.bound };
}

/** @type {(load: Load, build: Build, choices: Choice[]) => Size} */
export function savedOn(load, build, choices) {
  /** @type {Scope['alone']} */
  const alone = (choice) =>
    choice.items.flatMap((item) => load.savings.get(item)?.[choice.action] ?? [])[0] ?? fromBuild(load, build, choice);
  if (!choices.length) return sum([]);
  const here = sizesOn(load, build);
  return (
    (choices.length === 1 && alone(choices[0])) ||
    together(
      {
        gone: (cut) => leaving(load, build, cut),
        sizeOf: (module) => here.get(module) ?? module.size,
        alone,
        loadsLazily: hasLazyImport(load, build),
      },
      build,
      choices,
    )
  );
}
