// Modules. Concatenations are opened up, as for Java's rules, so every module is of Rsdoctor's kind Normal.
'use strict';

const { idsOf } = require('./chunks.cjs');
const { ModuleCode } = require('./code.cjs');
const { Statement } = require('./dependencies.cjs');
const { lacking, withGetters } = require('./lazy.cjs');
const { Cells, ROW_TYPES, rowIn } = require('./remote.cjs');
const { Bundled, Retainer } = require('./retainer.cjs');

/** @import { RemoteBuild } from './remote.cjs' */

const MARKS_ES_MODULE = /exports\s*(\.\s*__esModule\s*=|,\s*['"]__esModule['"])/;

class Module extends Bundled {
  #cells = Retainer.cellsOf(this);
  /** @type {ModuleCode | undefined} */
  #knownCode;

  /** @param {RemoteBuild} build @param {number} row */
  constructor(build, row) {
    super((owner) => new Cells(owner, build, 'modules', row));
    const shown = this.#cells.cheap('path');
    this.id = row + 1;
    /** @type {string} */
    this.path = this.#cells.cheap('isFile') ? build.absolute(shown) : shown;
    this.kind = 0;
  }

  get #code() {
    return (this.#knownCode ??= new ModuleCode(this.#cells, this));
  }

  get identifier() {
    return this.path + this.#cells.cheap('variant');
  }

  /** This is Rsdoctor 1's name for the identifier. */
  get webpackId() {
    return this.identifier;
  }

  get layer() {
    return this.#cells.cheap('layer');
  }

  get isEntry() {
    return this.#cells.build
      .once('entryRows', () => new Set(this.#cells.build.fact('entryModules')))
      .has(this.#cells.row);
  }

  get isOwnCode() {
    return this.#cells.cheap('isOwnCode');
  }

  get isPreferSource() {
    return Boolean(this.getSourceMap());
  }

  get format() {
    return this.#cells.costly('format');
  }

  get usedExports() {
    return this.#cells.cheap('usedExports');
  }

  get providedExports() {
    return this.#cells.cheap('providedExports');
  }

  get bailoutReason() {
    return this.getBailoutReason();
  }

  get issuerPath() {
    return this.getIssuerPath();
  }

  get meta() {
    const { build } = this.#cells;
    const owner = () => build.rows('packages')[this.#cells.cheap('owner')];
    const manifest = () => (owner() ? owner().manifest : build.fact('manifest'));
    return withGetters(
      {},
      {
        hasSetEsModuleStatement: () => MARKS_ES_MODULE.test(this.getSource().transformed),
        strictHarmonyModule: () =>
          /\.mjs$/.test(this.path) || (/\.js$/.test(this.path) && manifest()?.type === 'module'),
        packageData: () => manifest() && { ...manifest(), root: owner()?.root ?? build.root },
      },
    );
  }

  getBailoutReason() {
    return [...this.#cells.cheap('bailouts')];
  }

  getDependencies() {
    return this.#cells.pick('dependencies', this.#cells.cheap('dependencies'));
  }

  /** @param {string} request */
  getDependencyByRequest(request) {
    return this.getDependencies().find((edge) => edge.request === request);
  }

  /** @param {Module} module */
  getDependencyByModule(module) {
    return this.getDependencies().find((edge) => edge.dependency === module);
  }

  getImported() {
    return [...new Set(this.getImporters().map((edge) => edge.module))];
  }

  getIssuerPath() {
    return this.getImportChain().map(({ module }) => ({
      moduleId: module.id,
      identifier: module.identifier,
      name: module.path,
    }));
  }

  getNormalModules() {
    return [];
  }

  getConcatenationModules() {
    return [];
  }

  getSource() {
    return this.#code.texts();
  }

  getProgram() {
    return this.#code.program();
  }

  getSourceMap() {
    return this.#code.sourceMap();
  }

  /** @param {import('./code.cjs').Range} transformed */
  getSourceRange(transformed) {
    return this.#code.sourceRange(transformed);
  }

  /** @param {import('./code.cjs').Range} transformed */
  getStatement(transformed) {
    return new Statement(this, { source: this.getSourceRange(transformed), transformed });
  }

  toData() {
    const { id, identifier, path, kind, isEntry, layer } = this;
    return {
      id,
      identifier,
      webpackId: identifier,
      path,
      kind,
      isEntry,
      layer,
      dependencies: idsOf(this.getDependencies()),
      imported: idsOf(this.getImported()),
      chunks: idsOf(this.getChunks()),
      size: { ...this.getSize() },
    };
  }
}

lacking(Module.prototype, 'a module', [
  'renderId',
  'sideEffectLocations',
  'getSideEffectLocations',
  'getSideEffectCodes',
]);
ROW_TYPES.modules = Module;

class ModuleGraph {
  #build;

  /** @param {RemoteBuild} build */
  constructor(build) {
    this.#build = build;
  }

  size() {
    return this.#build.rows('modules').length;
  }

  getModules() {
    return [...this.#build.rows('modules')];
  }

  getDependencies() {
    return [...this.#build.rows('dependencies')];
  }

  getEntryModules() {
    return this.getModules().filter((module) => module.isEntry);
  }

  /** @param {number} id */
  getModuleById(id) {
    return this.#build.rows('modules')[id - 1];
  }

  /** @param {number} id */
  getDependencyById(id) {
    return this.#build.rows('dependencies')[id - 1];
  }

  /** @param {string} identifier */
  getModuleByIdentifier(identifier) {
    return this.#build.rowsBy('modules', 'identifier').get(identifier)?.[0];
  }

  /** @param {string} identifier */
  getModuleByWebpackId(identifier) {
    return this.getModuleByIdentifier(identifier);
  }

  /** @param {string} file @param {string} [layer] */
  getModuleByFile(file, layer) {
    const modules = this.#build.rowsBy('modules', 'path').get(file) ?? [];
    return modules.filter((module) => layer === undefined || module.layer === layer);
  }

  getLayers() {
    return new Map(this.getModules().flatMap(({ layer }) => (layer ? [[layer, 1]] : [])));
  }

  /** @param {Module} start */
  getSubGraphByModule(start) {
    const reached = new Set([start]);
    for (const module of reached) for (const edge of module.getDependencies()) reached.add(edge.dependency);
    return [...reached];
  }

  /** Lists the shipped modules from which no importer uses an export. */
  getConnectionsOnlyImports() {
    return this.getModules().flatMap((module, row) => {
      /** @type {number[]} */
      const idle = this.#build.inColumn('modules', row, 'idleImporters');
      const connections = idle
        .map((edge) => this.#build.rows('dependencies')[edge])
        .map((edge) => ({ originModule: edge.module.id, dependencyType: edge.typeString, userRequest: edge.request }));
      return connections.length ? { moduleUkey: module.id, modulePath: module.path, connections } : [];
    });
  }

  /** @param {{ modules?: unknown[], dependencies?: unknown[] }} gone */
  getSavingWithout({ modules = [], dependencies = [] }) {
    const args = [
      modules.map((one) => rowIn(this.#build, 'modules', one)),
      dependencies.map((one) => rowIn(this.#build, 'dependencies', one)),
    ];
    return this.#build.size({ table: 'build', row: 0, member: 'savingWithout', args });
  }

  /** @param {unknown[]} dependencies @param {unknown} page */
  getSavingIfLazy(dependencies, page) {
    const args = [
      dependencies.map((one) => rowIn(this.#build, 'dependencies', one)),
      rowIn(this.#build, 'pages', page),
    ];
    return this.#build.size({ table: 'build', row: 0, member: 'savingIfLazy', args });
  }

  toData() {
    return {
      modules: this.getModules().map((module) => module.toData()),
      dependencies: this.getDependencies().map((edge) => edge.toData()),
      layers: [...this.getLayers().keys()],
    };
  }

  toJSON() {
    return this.#build.fact('moduleGraph');
  }
}

lacking(ModuleGraph.prototype, 'the module graph', [
  'getModuleGraphModule',
  'getModuleGraphModules',
  'toTreeShakingData',
  'toCodeData',
]);

module.exports = { ModuleGraph };
