// Copies what is needed of a bundle's chunks: plugins change and remove them.
'use strict';

/**
 * @typedef {object} SeenChunk a copy of a chunk, which outlasts the hook that saw it
 * @property {string} key stays the same if a plugin renames the file
 * @property {string} fileName
 * @property {string} name
 * @property {string} code
 * @property {string | null} entryId the module that it starts from, if it is an entry
 * @property {string[]} imports
 * @property {string[]} dynamicImports
 * @property {string[]} styles its style sheets
 * @property {Map<string, { length: number, exports: string[] }>} modules what is left of each
 */

/** @param {any} chunk */
const keyOf = (chunk) => chunk.preliminaryFileName ?? chunk.fileName;

/** @type {(bundle: object, isWanted?: (chunk: any) => boolean) => SeenChunk[]} */
const chunksIn = (bundle, isWanted = () => true) =>
  Object.values(bundle)
    .filter((file) => file.type === 'chunk' && isWanted(file))
    .map((chunk) => ({
      key: keyOf(chunk),
      fileName: chunk.fileName,
      name: chunk.name,
      code: chunk.code,
      entryId: chunk.isEntry ? (chunk.facadeModuleId ?? chunk.name) : null,
      imports: [...chunk.imports],
      dynamicImports: [...chunk.dynamicImports],
      styles: [...(chunk.viteMetadata?.importedCss ?? [])],
      modules: new Map(
        Object.entries(chunk.modules).map(([id, left]) => [
          id,
          { length: left.renderedLength, exports: left.renderedExports },
        ]),
      ),
    }));

module.exports = { chunksIn, keyOf };
