// Counts the bytes that did not run from Playwright's coverage of a page, by a method apart from Bundle Doctor's.
'use strict';

/** V8 lists each function before those inside it, and each block before those inside it, so the last word is the innermost. */
function ranUnits({ functions = [], ranges = [] }, length) {
  const ran = new Uint8Array(length);
  for (const { startOffset, endOffset, count } of functions.flatMap((one) => one.ranges))
    ran.fill(count ? 1 : 0, startOffset, endOffset);
  for (const { start, end } of ranges) ran.fill(1, start, end);
  return ran;
}

/** A file with no entry was only preloaded, so none of it ran. */
function unusedBytes(entries, content) {
  if (!entries.length) return content.length;
  const text = entries[0].source ?? entries[0].text;
  const runs = entries.map((entry) => ranUnits(entry, text.length));
  const unused = text.split('').filter((_, at) => !runs.some((ran) => ran[at]));
  return text.length === content.length ? unused.length : Buffer.byteLength(unused.join(''));
}

/** Starts to record, and returns what ends that and gives the entries for scripts and styles. */
async function recordCoverage({ coverage }) {
  await Promise.all([coverage.startJSCoverage(), coverage.startCSSCoverage()]);
  return async () => (await Promise.all([coverage.stopJSCoverage(), coverage.stopCSSCoverage()])).flat();
}

module.exports = { recordCoverage, unusedBytes };
