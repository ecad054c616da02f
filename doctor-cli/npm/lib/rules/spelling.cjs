// Refuses a key that is a slip away from one that means something, such as `severty`. Other keys are the rule's own business.
'use strict';

/**
 * Returns a word, and each form of it that lacks one letter.
 * @param {string} word
 */
function shortenings(word) {
  const plain = word.toLowerCase();
  return [plain, ...[...plain].map((_, at) => plain.slice(0, at) + plain.slice(at + 1))];
}

/** @type {(given: object, known: string[], subject: string) => void} */
function refuseMisspelt(given, known, subject) {
  for (const key of Object.keys(given).filter((one) => !known.includes(one))) {
    const forms = shortenings(key);
    const meant = known.find((one) => !(one in given) && shortenings(one).some((form) => forms.includes(form)));
    if (meant) throw new TypeError(`${subject}${key}. Did you mean ${meant}?`);
  }
}

module.exports = { refuseMisspelt };
