// Filters the findings, which the page holds as plain HTML.
import { byId, count } from './dom.js';
import { chosenPage, sizesOn } from './loads.js';
import { go, param } from './state.js';

/** @import { Build } from './data.js' */

export const allFindings = () => [...byId('findings').querySelectorAll('article')];

/**
 * Returns what a finding takes off the chosen page. That is empty if it takes nothing, and undefined if it is not known.
 * @param {DOMStringMap} scope
 */
const savingHere = ({ savings }) =>
  savings
    ?.split('\n')
    .map((line) => line.split('\t'))
    .find(([route]) => route === param('page'))?.[1];

/** @type {(build: Build, scope: DOMStringMap) => boolean} */
function isOnChosenPage(build, scope) {
  const page = chosenPage(build);
  if (!page) return true;
  if (scope.routes) return scope.routes.split('\n').includes(page.route);
  if (savingHere(scope) !== undefined) return savingHere(scope) !== '';
  if (!page.load) return false;
  const here = sizesOn(page.load, build);
  // A file that only imports others ships nothing itself, and is on the pages that have what it imports.
  const modules = (scope.modules?.split(' ') ?? [])
    .map((index) => build.modules[Number(index)])
    .flatMap((module) => (module.shipped ? module : module.imports.flatMap((edge) => (edge.lazy ? [] : edge.live))));
  return modules.some((module) => here.has(module)) || page.load.assets.some(({ name }) => name === scope.asset);
}

/** @type {(finding: HTMLElement, build: Build) => void} */
function showSaving(finding, build) {
  const saved = chosenPage(build) && savingHere(finding.dataset);
  for (const words of finding.querySelectorAll('.saves')) {
    const isOfPage = words.classList.contains('on-page');
    if (isOfPage) words.textContent = `saves ${saved} on ${param('page')}`;
    words.toggleAttribute('hidden', isOfPage === !saved);
  }
}

/** @param {Build} build */
export function filterFindings(build) {
  const filters = [...byId('findings').querySelectorAll('select')];
  for (const filter of filters) {
    filter.value = param(filter.name);
    if (filter.selectedIndex < 0) filter.value = '';
    filter.onchange = () => go({ [filter.name]: filter.value, finding: null });
  }
  const findings = allFindings();
  const ofBuild = findings.filter(({ dataset }) => dataset.build === String(build.index));
  const here = new Set(ofBuild.filter(({ dataset }) => isOnChosenPage(build, dataset)));
  for (const finding of findings) {
    finding.hidden = !here.has(finding) || filters.some(({ name, value }) => value && value !== finding.dataset[name]);
    finding.classList.toggle('linked', finding.id === `finding-${param('finding')}`);
    showSaving(finding, build);
  }
  const counter = byId('count');
  counter.dataset.all ??= counter.textContent ?? '';
  counter.textContent =
    here.size === findings.length
      ? counter.dataset.all
      : String([...here].filter((finding) => !finding.querySelector('.known')).length);
  byId('no-findings').hidden = findings.some((finding) => !finding.hidden);
  byId('page-findings').textContent =
    (chosenPage(build) ? `${here.size} of ${ofBuild.length} are about ${param('page')}. ` : '') +
    (ofBuild.length < findings.length
      ? `The other builds have ${count(findings.length - ofBuild.length, 'finding')}.`
      : '');
}
