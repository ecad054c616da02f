// Lays a user's options over a rule's defaults, as Rsdoctor does.
'use strict';

/** @param {unknown} value */
const kindOf = (value) => (Array.isArray(value) ? 'list' : value instanceof RegExp ? 'pattern' : typeof value);

/** @param {string} key */
const squeezed = (key) => key.toLowerCase().replace(/[-_]|s$/g, '');

/**
 * A rule has no types at run time, so it may well take what its defaults do not show. Such an option only gets a note.
 * @type {(defaults: any, given: any, note: (text: string) => void) => unknown}
 */
function mergeOptions(defaults, given, note) {
  if (given === undefined || given === null) return defaults;
  if (kindOf(given) !== 'object' || kindOf(defaults) !== 'object' || !defaults) return given;
  const known = Object.keys(defaults);
  for (const [key, value] of Object.entries(given)) {
    const usual = defaults[key];
    if (!known.includes(key) && !known.some((one) => defaults[one] === undefined)) {
      const meant = known.find((one) => squeezed(one) === squeezed(key));
      note(
        `The option "${key}" is not among its defaults. ${meant ? `Did you mean "${meant}"?` : `Those are: ${known.join(', ') || 'none'}.`}`,
      );
    } else if (['number', 'boolean', 'list'].includes(kindOf(usual)) && kindOf(value) !== kindOf(usual)) {
      note(`The option "${key}" is a ${kindOf(value)}, but its default is a ${kindOf(usual)}.`);
    }
  }
  return { ...defaults, ...given };
}

module.exports = { mergeOptions };
