// Any member may skip the rule if the build lacks its data. Paths are absolute, lines start at 1 and columns at 0.
import type { Program } from 'estree';

export interface SourceRange {
  start: { line: number; column: number };
  end?: { line: number; column: number };
}

/** Bytes. Each member is worked out when it is read. */
export interface Size {
  /** As written. For anything but a module or a package, this is the same as `transformedSize`. */
  sourceSize: number;
  /** After loaders, and before minifying. */
  transformedSize: number;
  /** As shipped. */
  parsedSize: number;
  gzipSize: number;
  brotliSize: number;
  /** How `parsedSize` stands to the real figure. */
  accuracy: 'close' | 'estimate' | 'at least' | 'at most';
}

interface HasData {
  /** Returns it in the shape that Rsdoctor gives. `JSON.stringify` gives Bundle Doctor's own shape. */
  toData(type?: number): any;
}

export interface Asset extends HasData {
  id: number;
  /** Its name within the output folder. */
  path: string;
  /** Such as `js`, `css` or `map`. */
  type: string;
  size: number;
  /** A file that no visitor downloads, such as a source map, has none. */
  gzipSize?: number;
  content: string;
  chunks: Chunk[];
  getSize(): Size;
}

export interface Chunk extends HasData {
  id: string;
  /** Its name, or else its first file. */
  name: string;
  /** The size of its modules before minifying. */
  size: number;
  initial: boolean;
  entry: boolean;
  isEntry(): boolean;
  isChunkEntryModule(module: Module): boolean;
  hasModule(module: Module): boolean;
  getAssets(): Asset[];
  getModules(): Module[];
  /** Returns the chunks that it can load. */
  getDependencies(): Chunk[];
  /** Returns the chunks that can load it. */
  getImported(): Chunk[];
  getSize(): Size;
}

/** Its chunks, assets and size are those that load at the start. */
export interface EntryPoint extends HasData {
  id: number;
  name: string;
  getChunks(): Chunk[];
  getAssets(): Asset[];
  getSize(): Size;
}

/** Its assets, modules and size are those of its first load. */
export interface Page {
  route: string;
  /** What the files cannot tell, by which the size may be off. */
  caveats: string[];
  isVisited: boolean;
  getAssets(): Asset[];
  getModules(): Module[];
  getSize(): Size;
  /** Returns what did not run in a visit, which is known only as `parsedSize`. */
  getUnused(): Size;
}

interface Retainer {
  /** Returns what the build loses without it. */
  getRetainedSize(): Size;
  /** Returns what a page's first load loses without it. */
  getSavingOn(page: Page): Size;
}

interface Bundled extends Retainer, HasData {
  id: number;
  getSize(): Size;
  /** A module that was shaken out has none. */
  getChunks(): Chunk[];
  getImporters(): Dependency[];
  /** Returns the imports in your own code that would all have to go for it to leave the build. */
  getCauses(): Dependency[];
  /** Returns the shortest chain of imports to it from an entry. */
  getImportChain(): Dependency[];
  /** Returns its part of `page.getUnused()`. */
  getUnusedOn(page: Page): Size;
}

export interface Statement extends HasData {
  module: Module;
  position: { source?: SourceRange; transformed: SourceRange };
  getSourcePosition(): SourceRange | undefined;
  getLineCode(): string | undefined;
  isSame(other: Statement): boolean;
}

export interface Module extends Bundled {
  path: string;
  /** The path, with the query and the layer. */
  identifier: string;
  webpackId: string;
  layer?: string;
  kind: number;
  isEntry: boolean;
  /** Whether it is a file of the project or of one of its workspace packages. */
  isOwnCode: boolean;
  isPreferSource: boolean;
  format: 'esm' | 'commonjs' | 'unknown';
  usedExports?: string[];
  providedExports?: string[];
  bailoutReason: string[];
  issuerPath: { moduleId: number; identifier: string; name: string }[];
  meta: { hasSetEsModuleStatement: boolean; strictHarmonyModule: boolean; packageData?: Record<string, any> };
  getBailoutReason(): string[];
  getIssuerPath(): Module['issuerPath'];
  getDependencies(): Dependency[];
  getDependencyByRequest(request: string): Dependency | undefined;
  getDependencyByModule(module: Module): Dependency | undefined;
  /** Returns the modules that import it. */
  getImported(): Module[];
  /** Concatenated modules are opened up, so these two lists are empty. */
  getNormalModules(): Module[];
  getConcatenationModules(): Module[];
  /** Returns its text as written, after loaders, and as shipped. */
  getSource(type?: number): { source: string; transformed: string; parsedSource: string };
  /** Parses the text after loaders. What is no script has no tree. */
  getProgram(): Program | undefined;
  /** Takes a range of that tree back to the source. Code that a loader added has no such range. */
  getSourceRange(transformed: SourceRange): Required<SourceRange> | undefined;
  /** Returns nothing where no loader has changed the text. */
  getSourceMap():
    | {
        originalPositionFor(place: { line: number; column: number }): {
          source: string | null;
          line: number | null;
          column: number | null;
        };
        sourceContentFor(source: string): string;
      }
    | undefined;
  getStatement(transformed: SourceRange): Statement;
}

/** An import. */
export interface Dependency extends Retainer, HasData {
  id: number;
  request: string;
  resolvedRequest: string;
  /** The importer. */
  module: Module;
  /** The imported module. */
  dependency: Module;
  originDependency: Module;
  /** One of `SDK.DependencyKind`. */
  kind: number;
  kindString: 'Unknown' | 'ImportStatement' | 'DynamicImport' | 'RequireCall' | 'AMDRequire';
  /** Rspack's name for the kind, such as `esm import` or `cjs require`. */
  typeString: string;
  /** Whether it outlived tree-shaking. */
  isActive: boolean;
  /** The names that it takes, where those are known. The whole module is `*`. */
  importedNames?: string[];
  statements: Statement[];
  meta: { exportsType: 'namespace' | 'default-with-named' | 'dynamic' };
  hasStatement(statement: Statement): boolean;
  isSameWithoutStatements(other: Dependency): boolean;
}

export interface Package extends Bundled {
  name: string;
  version: string;
  root: string;
  /** Whether this is the project itself, which is listed if its package.json has a name and a version. */
  isProject: boolean;
  license?: string;
  /** Its package.json. */
  manifest?: Record<string, any>;
  /** Its modules that several chunks hold. */
  duplicates: { module: { id: number; path: string }; chunks: { name: string }[] }[];
  getModules(): Module[];
  getDependencies(): PackageDependency[];
  getDependenciesChain(graph?: PackageGraph): PackageDependency[];
  /** Returns the packages that import it. */
  getImported(): Package[];
  contain(file: string): boolean;
  isSame(other: Package): boolean;
}

/** An import from `package` into `dependency`, whose name, version and root it has. */
export interface PackageDependency extends HasData {
  id: number;
  name: string;
  version: string;
  root: string;
  package: Package;
  dependency: Package;
  refDependency: Dependency;
}

export interface ChunkGraph extends HasData {
  /** Returns every emitted file, source maps included. */
  getAssets(): Asset[];
  getChunks(): Chunk[];
  getEntryPoints(): EntryPoint[];
  getPages(): Page[];
  getAssetById(id: number): Asset | undefined;
  getAssetByPath(path: string): Asset | undefined;
  getChunkById(id: string): Chunk | undefined;
  getEntryPointById(id: number): EntryPoint | undefined;
}

export interface ModuleGraph extends HasData {
  size(): number;
  /** Returns every module that the bundler read, with those that it shook out. */
  getModules(): Module[];
  getDependencies(): Dependency[];
  getEntryModules(): Module[];
  getModuleById(id: number): Module | undefined;
  getDependencyById(id: number): Dependency | undefined;
  getModuleByIdentifier(identifier: string): Module | undefined;
  getModuleByWebpackId(identifier: string): Module | undefined;
  getModuleByFile(file: string, layer?: string): Module[];
  getSubGraphByModule(module: Module): Module[];
  getLayers(): Map<string, number>;
  /** Returns the shipped modules from which no importer uses an export. */
  getConnectionsOnlyImports(): {
    moduleUkey: number;
    modulePath: string;
    connections: { originModule: number; dependencyType: string; userRequest: string }[];
  }[];
  /** Returns what the build loses if all of these go. */
  getSavingWithout(gone: { modules?: Module[]; dependencies?: Dependency[] }): Size;
  /** Returns what a page's first load loses if these imports all become lazy. */
  getSavingIfLazy(dependencies: Dependency[], page: Page): Size;
}

export interface PackageGraph extends HasData {
  /** Returns the packages that ship code, one for each installed copy. */
  getPackages(): Package[];
  getPackagesByName(name: string): Package[];
  getPackageByModule(module: Module): Package | undefined;
  getPackageByFile(file: string): Package | undefined;
  getPackageContainFile(file: string): Package | undefined;
  getPackageByData(data: { name: string; version: string; root: string }): Package | undefined;
  /** Returns the imports that lead into a package. */
  getDependenciesFromPackage(target: Package): PackageDependency[];
  /** Returns the imports that lead out of the project's own code. */
  getDependenciesFromOrigin(): PackageDependency[];
  getDuplicatePackages(): Package[][];
}

export interface Graphs {
  chunkGraph: ChunkGraph;
  moduleGraph: ModuleGraph;
  packageGraph: PackageGraph;
}
