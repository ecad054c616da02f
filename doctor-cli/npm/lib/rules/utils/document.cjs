// A text that converts between offsets and positions. Lines start at 1 and columns at 0.
'use strict';

/** @typedef {{ line: number, column: number }} Position */

class Document {
  #text;
  #lineStarts;

  /** @param {string} text */
  constructor(text) {
    this.#text = text;
    this.#lineStarts = [0, ...[...text.matchAll(/\r\n?|\n/g)].map((match) => match.index + match[0].length)];
  }

  /** @param {number} offset */
  positionAt = (offset) => {
    const inside = Math.max(0, Math.min(offset, this.#text.length));
    const next = this.#lineStarts.findIndex((start) => start > inside);
    const line = next < 0 ? this.#lineStarts.length : next;
    return { line, column: inside - this.#lineStarts[line - 1] };
  };

  /** @param {Position} position */
  offsetAt = ({ line, column }) => {
    const offset = this.#lineStarts[line - 1] + column;
    return column >= 0 && offset <= (this.#lineStarts[line] ?? this.#text.length) ? offset : undefined;
  };

  /** @param {{ start: Position | number, end: Position | number }} [range] */
  getText(range) {
    const offsets = range ? this.#offsetsOf(range) : [];
    if (!offsets) throw new RangeError(`${JSON.stringify(range)} is outside the text.`);
    return this.#text.slice(...offsets);
  }

  /**
   * Returns the text with a stretch replaced.
   * @param {{ start: Position | number, end: Position | number, newText?: string }} change
   */
  edit(change) {
    const offsets = this.#offsetsOf(change);
    return offsets && this.#text.slice(0, offsets[0]) + (change.newText ?? '') + this.#text.slice(offsets[1]);
  }

  /** @param {{ start: Position | number, end: Position | number }} range */
  #offsetsOf({ start, end }) {
    const offsets = [start, end].map((place) => (typeof place === 'number' ? place : this.offsetAt(place)));
    return offsets.includes(undefined) ? undefined : offsets;
  }
}

/** @type {Map<string, Document>} */
const documents = new Map();

/** @param {string} text */
function getDocument(text) {
  const document = documents.get(text) ?? new Document(text);
  documents.set(text, document);
  return document;
}

const clearDocument = () => documents.clear();

module.exports = { Document, clearDocument, getDocument };
