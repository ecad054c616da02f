// Lays a tree out as nested tiles, and paints them. Only tiles large enough to see are opened up.
import { bytes } from './dom.js';

/** @import { Branch } from './tree.js' */
/** @typedef {{ node: Branch, parent: Tile | null, depth: number, hue: number, x0: number, y0: number, x1: number, y1: number }} Tile */

const HEADER = 19;
const PADDING = 3;
const LEAST_AREA = 24;
const LEAST_OUTLINED_AREA = 150;
const LEVELS_OF_SHADE = 3;
const MANY_FOUND = 1000;
const HUES = [212, 158, 36, 268, 188, 330, 96, 16, 238, 56];

/** @type {{ root: Branch, width: number, height: number, tiles: Tile[] } | null} */
let latest = null;

/**
 * Keeps the latest layout, which a search or a selection does not change.
 * @type {(root: Branch, width: number, height: number) => Tile[]}
 */
export function layOut(root, width, height) {
  if (latest?.root !== root || latest.width !== width || latest.height !== height)
    latest = { root, width, height, tiles: squarify(root, width, height) };
  return latest.tiles;
}

/** @type {(root: Branch, width: number, height: number) => Tile[]} */
function squarify(root, width, height) {
  /** @type {Tile[]} */
  const tiles = [{ node: root, parent: null, depth: 0, hue: HUES[0], x0: 0, y0: 0, x1: width, y1: height }];
  for (const parent of tiles) {
    const [inset, top] = parent.depth ? [PADDING, HEADER] : [0, 0];
    const [x0, y0, x1, y1] = [parent.x0 + inset, parent.y0 + top, parent.x1 - inset, parent.y1 - inset];
    if (x1 - x0 < 34 || y1 - y0 < 16) continue;
    const children = parent.node.children.map((node) => ({
      node,
      parent,
      value: node.value,
      depth: parent.depth + 1,
      hue: 0,
      x0,
      y0,
      x1,
      y1,
    }));
    /** @type {any} */ (globalThis).d3.treemapSquarify({ value: parent.node.value, children }, x0, y0, x1, y1);
    children.forEach((tile, index) => {
      const startsFamily =
        parent.depth === 0 || tile.node.selection.startsWith('package:') || tile.node.name === 'your code';
      tile.hue = startsFamily ? HUES[(HUES.indexOf(parent.hue) * parent.depth + index) % HUES.length] : parent.hue;
      if ((tile.x1 - tile.x0) * (tile.y1 - tile.y0) >= LEAST_AREA || index < 2000) tiles.push(tile);
    });
  }
  return tiles.slice(1);
}

/** @type {(pen: CanvasRenderingContext2D, colour: string) => CanvasPattern | string} */
function stripes(pen, colour) {
  const swatch = new OffscreenCanvas(8, 8);
  const small = /** @type {OffscreenCanvasRenderingContext2D} */ (swatch.getContext('2d'));
  small.strokeStyle = colour;
  small.stroke(new Path2D('M0 8L8 0'));
  return pen.createPattern(swatch, 'repeat') ?? colour;
}

/** @type {(pen: CanvasRenderingContext2D, tile: Tile, isGroup: boolean) => void} */
function label(pen, { node, x0, y0, x1, y1 }, isGroup) {
  const room = x1 - x0 - 9;
  pen.font = `${isGroup ? '600 ' : ''}12px system-ui, sans-serif`;
  const name = (node.duplicate && isGroup ? '2× ' : '') + node.name;
  const size = (node.estimated ? '~' : '') + bytes(node.value);
  const width = pen.measureText(name).width;
  pen.fillText(
    width <= room ? name : `${name.slice(0, Math.max(1, Math.floor((name.length * room) / width) - 2))}…`,
    x0 + 5,
    y0 + 14,
    room,
  );
  pen.font = '11px system-ui, sans-serif';
  const sizeWidth = pen.measureText(size).width;
  if (isGroup && width + sizeWidth + 8 <= room) pen.fillText(size, x0 + 13 + width, y0 + 14);
  if (!isGroup && y1 - y0 > 34 && sizeWidth <= room) pen.fillText(size, x0 + 5, y0 + 29);
}

/**
 * Duplicates are striped, the share that did not run is shaded from the right, and what a search finds is outlined while the rest fades.
 * @param {HTMLCanvasElement} canvas
 * @param {Tile[]} tiles
 * @param {Map<Branch, number> | null} found
 */
export function paint(canvas, tiles, found) {
  [canvas.width, canvas.height] = [canvas.clientWidth * devicePixelRatio, canvas.clientHeight * devicePixelRatio];
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  pen.scale(devicePixelRatio, devicePixelRatio);
  const ink = getComputedStyle(canvas).color;
  const isDark = Number(ink.match(/\d+/)?.[0]) > 128;
  const warning = stripes(pen, isDark ? '#ff8f94' : '#b9232c');
  const groups = new Set(tiles.map((tile) => tile.parent));
  // Thousands of small outlines are slow, and make a black patch.
  const isFewFound = found !== null && found.size < MANY_FOUND;
  pen.strokeStyle = ink;
  /** @type {string | CanvasPattern} */
  let fill = '';
  // The canvas parses a colour each time that it is set, and neighbours mostly share theirs.
  const fillWith = (/** @type {string | CanvasPattern} */ style) => {
    if (style !== fill) pen.fillStyle = fill = style;
  };
  for (const tile of tiles) {
    const width = Math.max(0.5, tile.x1 - tile.x0 - 1);
    const height = Math.max(0.5, tile.y1 - tile.y0 - 1);
    const isFaded = found !== null && !found.has(tile.node);
    const step =
      (groups.has(tile) ? ((tile.depth - 1) % LEVELS_OF_SHADE) + 1 : Math.min(tile.depth, LEVELS_OF_SHADE) + 2) * 4.5;
    fillWith(`hsl(${tile.hue} ${isFaded ? 4 : isDark ? 38 : 62}% ${isDark ? 14 + step : 66 + step}%)`);
    pen.fillRect(tile.x0, tile.y0, width, height);
    if (tile.node.unused && !groups.has(tile)) {
      const shaded = (width * tile.node.unused) / tile.node.value;
      fillWith(isDark ? '#000000a0' : '#39424e55');
      pen.fillRect(tile.x0 + width - shaded, tile.y0, shaded, height);
    }
    if (tile.node.duplicate && !groups.has(tile)) {
      fillWith(warning);
      pen.fillRect(tile.x0, tile.y0, width, height);
    }
    if (found && !isFaded && !groups.has(tile) && (isFewFound || width * height > LEAST_OUTLINED_AREA)) {
      pen.strokeRect(tile.x0 + 0.5, tile.y0 + 0.5, width - 1, height - 1);
    }
    if (width > 36 && height > 17) {
      fillWith(isFaded ? '#808891' : ink);
      label(pen, tile, groups.has(tile));
    }
  }
}
