// Filters the findings, which the page holds as plain HTML.
import { byId } from './dom.js';
import { go, param } from './state.js';

/** @param {number} build */
export function filterFindings(build) {
  const filters = [...byId('findings').querySelectorAll('select')];
  for (const filter of filters) {
    filter.value = param(filter.name);
    filter.onchange = () => go({ [filter.name]: filter.value });
  }
  const findings = [...byId('findings').querySelectorAll('article')];
  for (const finding of findings) {
    const { dataset } = finding;
    finding.hidden =
      dataset.build !== String(build) || filters.some(({ name, value }) => value && value !== dataset[name]);
  }
  byId('no-findings').hidden = findings.some((finding) => !finding.hidden);
}
