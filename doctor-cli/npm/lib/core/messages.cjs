// Turns the Java program's result into messages for a bundler.
'use strict';

/**
 * @typedef {{ path: string, line: number | null, column: number | null }} Place
 * @typedef {{ message: string, location: Place | null }} Replaced one of the bundler's own problems
 * @typedef {{ isError: boolean, text: string, place: Place | null }} Message
 * @typedef {{ messages: Message[], notes: string[], replaced: Replaced[] }} Judgement
 */

const LEAST_SAVING_SHOWN = 100;

/**
 * The label of the build that printed each text, by project.
 * @type {Map<string, Map<string, string>>}
 */
const printed = new Map();

/** @type {(finding: any) => Message} */
function messageOf(finding) {
  const hedge = finding.savings?.bound ? `${finding.savings.bound} ` : finding.savings?.estimated ? 'about ' : '';
  const lines = [
    `[${finding.rule}] ${finding.message}`,
    ...(finding.savings?.parsed >= LEAST_SAVING_SHOWN
      ? [`Saves ${hedge}${(finding.savings.parsed / 1000).toFixed(1)} kB.`]
      : []),
    ...finding.suggestions.map((/** @type {any} */ fix) => `Fix: ${fix.description}`),
    ...(finding.detail?.type === 'link' ? [`See: ${finding.detail.link}`] : []),
  ];
  const text = lines
    .join('\n')
    .replace(/[^\P{Cc}\n]/gu, ' ')
    .replace(/^(\s*:):/gm, '$1\\:');
  return { isError: finding.severity === 'error', text, place: finding.location };
}

/** @type {(text: string) => Message} */
const failure = (text) => ({ isError: true, text: `[bundle-doctor] ${text}`, place: null });

/** @type {(result: any, log: string) => Judgement} */
function judgementOf(result, log) {
  // The bundler shows its own errors already.
  const messages = result.findings
    .filter((/** @type {any} */ finding) => finding.rule !== 'build-errors')
    .map(messageOf);
  const notes = log.split('\n').filter((line) => line && !line.startsWith('Reading '));
  for (const rule of [
    ...result.crashed.map((/** @type {any} */ one) => ({ ...one, severity: 'error' })),
    ...result.skipped,
  ]) {
    const text = `${rule.rule} did not finish. ${rule.reason}`;
    if (rule.severity === 'error') messages.push(failure(text));
    else if (result.configured.includes(rule.rule)) notes.push(text);
  }
  if (
    result.verdict === 'failed' &&
    result.findings.every((/** @type {any} */ finding) => finding.severity !== 'error')
  ) {
    messages.push(failure(`There are ${result.findings.length} warnings, more than maxWarnings allows.`));
  }
  return { messages, notes, replaced: result.findings.flatMap((/** @type {any} */ finding) => finding.replaces) };
}

/** @param {Place} place */
const placeText = ({ path, line, column }) => [path, line, column].filter(Boolean).join(':');

/** @param {Message} message */
const fullText = ({ text, place }) => (place ? `${placeText(place)}: ${text}` : text);

/**
 * Savings and fixes differ a little from build to build.
 * @param {Message} message
 */
const headline = (message) => fullText(message).replace(/\n(Saves|Fix:) .*/g, '');

/**
 * Leaves out what another build of the project has printed. A build whose errors are all repeats still fails.
 * @type {(judgement: Judgement, root: string, label: string) => Judgement}
 */
function withoutRepeats({ messages, notes, replaced }, root, label) {
  const printers = new Map([...(printed.get(root) ?? [])].filter(([, printer]) => printer !== label));
  printed.set(root, printers);
  /** @param {string} text */
  const isNew = (text) => !printers.has(text) && Boolean(printers.set(text, label));
  const fresh = messages.filter((message) => isNew(headline(message)));
  const error = messages.find(({ isError }) => isError);
  if (error && !fresh.some(({ isError }) => isError))
    fresh.push(failure(`The build ${label} has the errors that are shown for ${printers.get(headline(error))} too.`));
  return { messages: fresh, notes: notes.filter(isNew), replaced };
}

module.exports = { failure, fullText, judgementOf, placeText, withoutRepeats };
