// Lists what a build emits: its own files, those copied beside them, and those that were moved into a page.
'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { withoutQuery } = require('./paths.cjs');

/** @import { File } from './draft.js' */

const PROBES = 8;
const PROBE_CHARACTERS = 40;
const ELEMENT = { script: /<script\b[^>]*>([^]*?)<\/script/gi, style: /<style\b[^>]*>([^]*?)<\/style/gi };

/** @type {(folder: string, name: string) => string} */
const placeOf = (folder, name) => path.join(folder, withoutQuery(name));

/** @type {(folder: string, name: string) => number | undefined} */
function sizeOnDisk(folder, name) {
  const file = placeOf(folder, name);
  return [...new Set([file, file.replace(/#[^\\/]*$/, '')])].map(statOf).find((stat) => stat?.isFile())?.size;
}

/** @param {string} file */
function statOf(file) {
  try {
    return fs.statSync(file);
  } catch {
    return undefined;
  }
}

/**
 * Describes bytes that are in no file.
 * @type {(name: string, bytes: string | Uint8Array) => File}
 */
function heldFile(name, bytes) {
  const content = Buffer.from(bytes);
  return { name, size: content.length, content };
}

/**
 * Returns the names of the files under a folder.
 * @type {(folder: string, prefix?: string) => string[]}
 */
function filesIn(folder, prefix = '') {
  if (!statOf(folder)?.isDirectory()) return [];
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .filter((item) => item.name !== 'node_modules' && item.name !== '.git')
    .flatMap((item) => {
      const place = path.join(folder, item.name);
      const isFolder = item.isDirectory() || (item.isSymbolicLink() && leadsElsewhere(place));
      return isFolder ? filesIn(place, `${prefix}${item.name}/`) : prefix + item.name;
    });
}

/**
 * A link to a folder above it would never end.
 * @param {string} link
 */
const leadsElsewhere = (link) =>
  statOf(link)?.isDirectory() &&
  !(fs.realpathSync(path.dirname(link)) + path.sep).startsWith(fs.realpathSync(link) + path.sep);

/**
 * Returns the files of a public folder that are in the output too, and that the bundler does not list.
 * @type {(publicFolder: string, dist: string, listed: Set<string>) => File[]}
 */
const copiedFiles = (publicFolder, dist, listed) =>
  (dist + path.sep).startsWith(publicFolder + path.sep)
    ? []
    : filesIn(publicFolder).flatMap((name) => {
        const size = listed.has(name) ? undefined : sizeOnDisk(dist, name);
        return size === undefined ? [] : { name, size, origin: 'public' };
      });

/**
 * Returns the files that plugins have written into the output by themselves since a time.
 * @type {(dist: string, since: number, listed: Set<string>) => File[]}
 */
const addedFiles = (dist, since, listed) =>
  filesIn(dist).flatMap((name) => {
    const stat = listed.has(name) ? undefined : statOf(path.join(dist, name));
    return stat?.isFile() && stat.ctimeMs >= since ? { name, size: stat.size, origin: 'plugin' } : [];
  });

/**
 * Returns the text of each script or style element in the output's pages.
 * @param {File[]} files
 * @param {string} dist
 * @param {keyof ELEMENT} tag
 */
const inlineElements = (files, dist, tag) =>
  files
    .filter((file) => /\.(html?|php|ejs|hbs|twig)$/.test(file.name))
    .flatMap((page) => {
      const html = page.content ?? (sizeOnDisk(dist, page.name) ? fs.readFileSync(placeOf(dist, page.name)) : '');
      return Array.from(html.toString().matchAll(ELEMENT[tag]), ([, text]) => ({ page: page.name, text }));
    });

/**
 * Describes a script or style sheet that a plugin took out of the output. It still counts: in the page that holds it
 * now, or else as it was last seen. Inlining escapes and rewrites it here and there, so it is known by samples.
 * @type {(name: string, code: string, files: File[], dist: string) => File}
 */
function vanishedFile(name, code, files, dist) {
  const whole = code.trim();
  const probes = Array.from({ length: PROBES }, (_, index) => {
    const start = Math.floor((Math.max(0, whole.length - PROBE_CHARACTERS) * index) / PROBES);
    return whole.slice(start, start + PROBE_CHARACTERS);
  });
  const [host] = inlineElements(whole ? files : [], dist, withoutQuery(name).endsWith('.css') ? 'style' : 'script')
    .map((element) => ({ ...element, hits: probes.filter((probe) => element.text.includes(probe)).length }))
    .filter(({ hits }) => hits * 2 >= PROBES)
    .sort(
      (one, other) =>
        other.hits - one.hits || Math.abs(one.text.length - code.length) - Math.abs(other.text.length - code.length),
    );
  return { ...heldFile(name, !host ? code : host.text.includes(whole) ? whole : host.text), inlinedInto: host?.page };
}

module.exports = { addedFiles, copiedFiles, heldFile, inlineElements, placeOf, sizeOnDisk, statOf, vanishedFile };
