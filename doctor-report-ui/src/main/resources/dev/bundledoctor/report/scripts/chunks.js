// A picture of which chunk loads which, in columns by distance from an entry.
import { bytes, choice, count, el, empty } from './dom.js';
import { address, param } from './state.js';

/** @import { Chunk } from './data.js' */
/** @import { View } from './main.js' */

const [WIDTH, HEIGHT, COLUMN, ROW] = [250, 42, 360, 54];
const MOST_CHUNKS = 200;
const MOST_CHARACTERS = 34;

/** @type {(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]) => SVGElement} */
function svg(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, String(value)));
  element.append(...children);
  return element;
}

/** @param {Chunk[]} chunks */
function place(chunks) {
  const shown = new Set(chunks);
  const depths = new Map(chunks.filter((chunk) => chunk.initial).map((chunk) => [chunk, 0]));
  for (const [chunk, depth] of depths)
    chunk.children.forEach((child) => shown.has(child) && !depths.has(child) && depths.set(child, depth + 1));
  chunks.forEach((chunk) => depths.has(chunk) || depths.set(chunk, 1));
  /** @type {number[]} */
  const filled = [];
  return new Map(
    [...depths].map(([chunk, depth]) => {
      filled[depth] = (filled[depth] ?? 0) + 1;
      return [chunk, { x: depth * COLUMN + 2, y: (filled[depth] - 1) * ROW + 2 }];
    }),
  );
}

/** @type {(chunk: Chunk, at: { x: number, y: number }) => SVGElement} */
const box = (chunk, { x, y }) =>
  svg(
    'a',
    {
      class: chunk.initial ? 'initial' : 'async',
      href: address({ select: chunk.assets.length ? `asset:${chunk.assets[0].name}` : null }),
    },
    svg('title', {}, `${chunk.name} loads ${chunk.children.map((child) => child.name).join(', ') || 'nothing'}`),
    svg('rect', { x, y, width: WIDTH, height: HEIGHT, rx: 6 }),
    svg(
      'text',
      { x: x + 10, y: y + 17, 'font-weight': 600 },
      chunk.name.length > MOST_CHARACTERS ? `…${chunk.name.slice(-MOST_CHARACTERS)}` : chunk.name,
    ),
    svg(
      'text',
      { x: x + 10, y: y + 34 },
      `${chunk.initial ? 'initial' : 'async'} · ${bytes(chunk.size.parsed)} · ${count(chunk.modules.length, 'module')}`,
    ),
  );

/** @type {View} */
export const chunksView = {
  controls: (build) => [choice('entry', 'Entry', ['', ...build.entries.map((entry) => entry.name)], '')],
  content(build) {
    const entry = build.entries.find((one) => one.name === param('entry'));
    const all = entry ? [...entry.initialChunks, ...entry.asyncChunks] : build.chunks;
    if (!all.length) return [empty(build, 'The stats list no chunks.')];
    const largest = all.toSorted(
      (one, other) => Number(other.initial) - Number(one.initial) || (other.size.parsed ?? 0) - (one.size.parsed ?? 0),
    );
    const places = place(largest.slice(0, MOST_CHUNKS));
    const arrows = [...places].flatMap(([chunk, from]) =>
      chunk.children.flatMap((child) => {
        const to = places.get(child);
        if (!to) return [];
        const [x0, y0, y1] = [from.x + WIDTH, from.y + HEIGHT / 2, to.y + HEIGHT / 2];
        return `M${x0} ${y0}C${x0 + 60} ${y0} ${to.x - 60} ${y1} ${to.x} ${y1}m-7 -4l7 4l-7 4`;
      }),
    );
    const spots = [...places.values()];
    const size = {
      width: Math.max(...spots.map(({ x }) => x)) + WIDTH + 60,
      height: Math.max(...spots.map(({ y }) => y)) + ROW,
    };
    return [
      el(
        'p',
        { className: 'muted' },
        'An arrow leads from a chunk to one that it can load.',
        all.length > MOST_CHUNKS &&
          ` These are the ${MOST_CHUNKS} largest of ${all.length}; pick an entry to see others.`,
      ),
      el(
        'div',
        { className: 'card picture' },
        svg('svg', size, svg('path', { d: arrows.join('') }), ...[...places].map(([chunk, at]) => box(chunk, at))),
      ),
    ];
  },
};
