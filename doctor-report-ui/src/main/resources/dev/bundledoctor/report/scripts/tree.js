// Builds the tree that the treemap shows.

import { unusedShares } from './loads.js';

/** @import { Build, Load, Measure, Module } from './data.js' */
/**
 * @typedef {{ name: string, value: number, children: Branch[], byName: Map<string, Branch> | null, selection: string,
 *   module: Module | null, duplicate: boolean, estimated: boolean, unused: number }} Branch
 *   `unused` is the part of its value that did not run
 * @typedef {{ group: string, measure: Measure, entry: string, initialOnly: boolean, ownOnly: boolean }} Scope
 */

/** @type {(name: string) => Branch} */
const branch = (name) => ({
  name,
  value: 0,
  children: [],
  byName: null,
  selection: '',
  module: null,
  duplicate: false,
  estimated: false,
  unused: 0,
});

/** @type {(root: Branch, names: string[], value: number) => Branch[]} */
function grow(root, names, value) {
  let at = root;
  root.value += value;
  return names.map((name) => {
    at.byName ??= new Map();
    let next = at.byName.get(name);
    if (!next) {
      at.byName.set(name, (next = branch(name)));
      at.children.push(next);
    }
    next.value += value;
    return (at = next);
  });
}

/** @type {(module: Module, group: string) => string[]} */
function namesOf(module, group) {
  const { owner, name } = module;
  if (group === 'folder') return name.split('/');
  if (owner)
    return [
      owner.duplicate ? `${owner.label} (${owner.path})` : owner.name,
      ...name.slice(owner.path.length + 1).split('/'),
    ];
  return module.own ? ['your code', ...name.split('/')] : [name];
}

/**
 * Puts the files that a prebuilt module was made of under it.
 * @type {(node: Branch, module: Module, measure: Measure, bytes: number) => void}
 */
function openUp(node, module, measure, bytes) {
  const home = `${module.owner?.path}/`;
  node.value -= bytes;
  for (const { name, size } of module.inner) {
    const names = name ? (name.startsWith(home) ? name.slice(home.length) : name).split('/') : ['(not mapped)'];
    const share = (bytes * (size[measure] ?? 0)) / (module.size[measure] || 1);
    Object.assign(grow(node, names, Math.round(share))[names.length - 1], {
      selection: node.selection,
      estimated: size.estimated,
    });
  }
}

/**
 * Joins each folder that holds only one folder with it, and sorts.
 * @param {Branch} node
 */
function tidy(node) {
  node.children = node.children.filter((child) => child.value > 0).sort((one, other) => other.value - one.value);
  for (const child of node.children) {
    while (
      !child.selection &&
      child.children.length === 1 &&
      child.children[0].children.length &&
      !child.children[0].selection &&
      child.name !== 'your code'
    ) {
      child.name += `/${child.children[0].name}`;
      child.children = child.children[0].children;
    }
    tidy(child);
  }
  return node;
}

/** @type {(build: Build, load: Load | null, scope: Scope) => Branch} */
export function treeOf(build, load, { group, measure, entry, initialOnly, ownOnly }) {
  const picked = build.entries.find((one) => one.name === entry);
  const chunks = new Set(
    picked
      ? [...picked.initialChunks, ...(initialOnly ? [] : picked.asyncChunks)]
      : build.chunks.filter((chunk) => chunk.initial || !initialOnly),
  );
  const root = branch('All');
  const shares = unusedShares(build, load);
  for (const asset of (load ?? build).assets) {
    if (!asset.downloaded || ((picked || initialOnly) && !asset.chunks.some((chunk) => chunks.has(chunk)))) continue;
    const prefix = group === 'asset' ? [asset.name] : [];
    for (const { module, size } of asset.parts) {
      if (ownOnly && !module.own) continue;
      const path = grow(root, [...prefix, ...namesOf(module, group)], size[measure] ?? 0);
      [root, ...path].forEach((node) => (node.unused += (size[measure] ?? 0) * (shares.get(module) ?? 0)));
      if (module.owner && group !== 'folder')
        Object.assign(path[prefix.length], {
          selection: `package:${module.owner.path}`,
          duplicate: module.owner.duplicate,
        });
      Object.assign(path[path.length - 1], {
        module,
        selection: `module:${module.name}`,
        duplicate: Boolean(module.owner?.duplicate),
        estimated: size.estimated,
      });
      // Only the whole module's share is known, so it stays closed where it is shaded.
      if (module.inner.length && !shares.get(module))
        openUp(path[path.length - 1], module, measure, size[measure] ?? 0);
    }
    if (ownOnly) continue;
    asset.remainders.forEach(({ name, size }) => grow(root, [...prefix, `(${name})`], size[measure] ?? 0));
    if (!asset.parts.length && !asset.remainders.length) {
      grow(root, prefix.length ? prefix : ['(other files)', asset.name], asset.size[measure] ?? 0).slice(
        -1,
      )[0].selection = `asset:${asset.name}`;
    }
  }
  if (group === 'asset') root.children.forEach((child) => (child.selection = `asset:${child.name}`));
  return tidy(root);
}

/**
 * Returns the branches that hold a match, each with the bytes that match.
 * @param {Branch} root
 * @param {(name: string) => boolean} fits
 */
export function matches(root, fits) {
  /** @type {Map<Branch, number>} */
  const found = new Map();
  /** @type {(node: Branch, inherited: boolean) => number} */
  const visit = (node, inherited) => {
    const isMatch = inherited || (node !== root && fits(node.module?.name ?? node.name));
    const value = node.children.length
      ? node.children.reduce((total, child) => total + visit(child, isMatch), 0)
      : isMatch
        ? node.value
        : 0;
    if (value) found.set(node, value);
    return value;
  };
  visit(root, false);
  return found;
}
