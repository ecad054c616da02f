// Packages. As in Rsdoctor, the project itself is one of them if its package.json has a name and a version.
'use strict';

const path = require('node:path');
const { idsOf } = require('./chunks.cjs');

const { Cells, ROW_TYPES, referenceTo } = require('./remote.cjs');
const { Bundled, Retainer } = require('./retainer.cjs');

/** @import { RemoteBuild } from './remote.cjs' */

/** @type {(build: RemoteBuild, module: any) => any} */
function packageOf(build, module) {
  const row = build.inColumn('modules', referenceTo(module).row, 'owner');
  return row === undefined
    ? build.rows('packages').find((one) => one.isProject && module.isOwnCode)
    : build.rows('packages')[row];
}

/** @type {(build: RemoteBuild) => PackageDependency[]} */
const edgesOf = (build) =>
  build.once('packageEdges', () =>
    build
      .rows('dependencies')
      .map((edge) => [packageOf(build, edge.module), packageOf(build, edge.dependency), edge])
      .filter(([from, to]) => from && to && from !== to)
      .map(([from, to, edge], index) => new PackageDependency(index + 1, from, to, edge)),
  );

/** An import that leads from one package into another. */
class PackageDependency {
  /** @param {number} id @param {Package} from @param {Package} to @param {any} edge */
  constructor(id, from, to, edge) {
    this.id = id;
    this.package = from;
    this.dependency = to;
    this.refDependency = edge;
  }

  get name() {
    return this.dependency.name;
  }

  get version() {
    return this.dependency.version;
  }

  get root() {
    return this.dependency.root;
  }

  /** @param {PackageDependency} other */
  isSame(other) {
    return this === other;
  }

  toData() {
    return {
      id: this.id,
      dependency: this.dependency.id,
      package: this.package.id,
      refDependency: this.refDependency.id,
    };
  }

  toJSON() {
    return this.toData();
  }
}

class Package extends Bundled {
  #cells = Retainer.cellsOf(this);

  /** @param {RemoteBuild} build @param {number} row */
  constructor(build, row) {
    super((owner) => new Cells(owner, build, 'packages', row));
    this.id = row + 1;
    /** @type {string} */
    this.name = this.#cells.cheap('name');
    /** @type {string} */
    this.root = build.absolute(this.#cells.cheap('path'));
  }

  get version() {
    return this.#cells.cheap('version');
  }

  get isProject() {
    return this.root === this.#cells.build.absolute('.');
  }

  get license() {
    return this.#cells.cheap('license');
  }

  get manifest() {
    return this.#cells.costly('manifest');
  }

  /** Lists its modules that several chunks hold, each with the scripts of those chunks. */
  get duplicates() {
    return this.getModules()
      .filter((module) => module.getChunks().length > 1)
      .map((module) => ({
        module: { id: module.id, path: module.path },
        chunks: module
          .getChunks()
          .flatMap((/** @type {any} */ chunk) => chunk.getAssets())
          .flatMap((/** @type {any} */ asset) => (asset.type === 'js' ? { name: asset.path } : [])),
      }));
  }

  getModules() {
    return this.#cells.pick('modules', this.#cells.cheap('modules'));
  }

  getDependencies() {
    return edgesOf(this.#cells.build).filter((edge) => edge.package === this);
  }

  getImported() {
    return [...new Set(edgesOf(this.#cells.build).flatMap((edge) => (edge.dependency === this ? edge.package : [])))];
  }

  /** Leads from this package towards an entry, by the shortest way. */
  getDependenciesChain() {
    const edges = edgesOf(this.#cells.build);
    return this.getImportChain()
      .flatMap((step) => edges.find((edge) => edge.refDependency === step) ?? [])
      .reverse();
  }

  /** @param {string} file */
  contain(file) {
    const inside = path.relative(this.root, file);
    return !path.isAbsolute(inside) && !inside.split(path.sep).some((part) => part === '..' || part === 'node_modules');
  }

  /** @param {{ name: string, root: string }} other */
  isSame(other) {
    return this.root === other.root && this.name === other.name;
  }

  toData() {
    const { id, name, root, version, duplicates } = this;
    return {
      id,
      name,
      root,
      version,
      modules: idsOf(this.getModules()),
      size: { ...this.getSize() },
      duplicates,
    };
  }
}

ROW_TYPES.packages = Package;

class PackageGraph {
  #build;

  /** @param {RemoteBuild} build */
  constructor(build) {
    this.#build = build;
  }

  getPackages() {
    return [...this.#build.rows('packages')];
  }

  /** @param {unknown} module */
  getPackageByModule(module) {
    return packageOf(this.#build, module);
  }

  /** @param {string} file */
  getPackageByFile(file) {
    const module = this.#build.rowsBy('modules', 'path').get(file)?.[0];
    return module && packageOf(this.#build, module);
  }

  /** @param {string} file */
  getPackageContainFile(file) {
    return this.getPackages().find((one) => one.contain(file));
  }

  /** @param {string} name */
  getPackagesByName(name) {
    return [...(this.#build.rowsBy('packages', 'name').get(name) ?? [])];
  }

  /** @param {{ name: string, root: string, version: string }} data */
  getPackageByData({ name, root, version }) {
    return this.getPackagesByName(name).find((one) => one.root === root && one.version === version);
  }

  /** @param {Package} target */
  getDependenciesFromPackage(target) {
    return edgesOf(this.#build).filter((edge) => edge.dependency === target);
  }

  getDependenciesFromOrigin() {
    return edgesOf(this.#build).filter((edge) => edge.package.isProject);
  }

  /** Lists the packages that ship in several versions, with one copy of each version. */
  getDuplicatePackages() {
    return [...this.#build.rowsBy('packages', 'name').values()]
      .filter((copies) => copies.length > 1)
      .map((copies) =>
        copies.filter((copy, index) => copies.findIndex((one) => one.version === copy.version) === index),
      )
      .filter((versions) => versions.length > 1);
  }

  toData() {
    return {
      packages: this.getPackages().map((one) => one.toData()),
      dependencies: edgesOf(this.#build).map((edge) => edge.toData()),
    };
  }

  toJSON() {
    return this.#build.fact('packageGraph');
  }
}

module.exports = { PackageGraph };
