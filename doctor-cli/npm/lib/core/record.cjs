// The record that every plugin writes; docs/record.md describes it. In a draft, modules and chunks refer to each other
// directly. They get their numbers only as it is written.
'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { Readable } = require('node:stream');
const { pipeline } = require('node:stream/promises');
const { scratchIn } = require('./scratch.cjs');

/** @import { Chunk, Draft, Module, ModuleName } from './draft.js' */

const VERSION = 1;
const PIECE_CHARACTERS = 1 << 16;

/** @type {(one: string, other: string) => number} */
const compare = (one, other) => (one === other ? 0 : one < other ? -1 : 1);

/** A build's modules, one for each path and variant. */
class ModuleList {
  /** @type {Map<string, Module>} */
  #byKey = new Map();

  /** @param {ModuleName} name */
  get({ path, variant = '', kind }) {
    const key = `${path}\0${variant}`;
    let module = this.#byKey.get(key);
    if (!module) this.#byKey.set(key, (module = { path, variant: variant || undefined, kind, size: 0, imports: [] }));
    return module;
  }

  all() {
    return [...this.#byKey.values()];
  }
}

/**
 * Yields the record in pieces: the whole can exceed the longest string.
 * @param {Draft & Record<string, unknown>} draft
 */
function* serialize({ files, chunks, entries, modules, ...rest }) {
  const sorted = [...modules].sort(
    (one, other) => compare(one.path, other.path) || compare(one.variant ?? '', other.variant ?? ''),
  );
  const numbers = new Map([sorted, chunks].flatMap((list) => list.map((item, index) => [item, index])));
  /** @param {Iterable<Module | Chunk>} items */
  const numbered = (items) => {
    const all = [...items].map((item) => Number(numbers.get(item)));
    return all.length < 2 ? all : [...new Set(all)].sort((one, other) => one - other);
  };
  /** @type {<T>(key: string, items: T[], plain: (item: T) => object) => Generator<string>} */
  const list = function* (key, items, plain) {
    let text = `,\n"${key}":[`;
    for (const [index, item] of items.entries()) {
      text += (index ? ',\n' : '\n') + JSON.stringify(plain(item));
      if (text.length > PIECE_CHARACTERS) {
        yield text;
        text = '';
      }
    }
    yield `${text}]`;
  };
  /** @type {(one: { name: string }, other: { name: string }) => number} */
  const byName = (one, other) => compare(one.name, other.name);

  yield `{"bundleDoctorRecord":${VERSION},"recordedBuild":${JSON.stringify(rest).slice(0, -1)}`;
  yield* list('files', [...files].sort(byName), (file) => ({
    ...file,
    parts: file.parts && Array.from(file.parts, ([module, bytes]) => ({ module: numbers.get(module), bytes })),
    content: file.content?.toString('base64'),
  }));
  yield* list('chunks', chunks, (chunk) => ({
    ...chunk,
    children: numbered([...chunk.children].filter((child) => child !== chunk)),
    units: chunk.units.map((unit) => ({ ...unit, modules: numbered(unit.modules) })),
  }));
  yield* list('entries', [...entries].sort(byName), (entry) => ({
    ...entry,
    modules: numbered(entry.modules),
    initial: numbered(entry.initial),
    async: numbered(entry.async),
  }));
  yield* list('modules', sorted, (module) => ({
    ...module,
    imports: module.imports.map(({ to, kind, request, range, names, use, keeps }) => {
      return { to: numbers.get(to), kind, request, range, names, use, keeps: numbered(keeps) };
    }),
  }));
  yield '}}\n';
}

/** @type {(pieces: AsyncIterable<string> | Iterable<string>, file: string) => Promise<void>} */
async function save(pieces, file) {
  await fs.promises.mkdir(path.dirname(file), { recursive: true });
  const unfinished = await scratchIn(path.dirname(file));
  try {
    await pipeline(Readable.from(pieces), fs.createWriteStream(unfinished));
    await fs.promises.rename(unfinished, file);
  } finally {
    await fs.promises.rm(unfinished, { force: true });
  }
}

module.exports = { ModuleList, compare, save, serialize };
