// Filters the findings, which the page holds as plain HTML.
import { byId, count } from './dom.js';
import { chosenPage, sizesOn } from './loads.js';
import { go, param } from './state.js';

/** @import { Build, Page } from './data.js' */

export const allFindings = () => [...byId('findings').querySelectorAll('article')];

/**
 * Returns what a finding takes off the chosen page. That is empty if it takes nothing, and undefined if it is not known.
 * @type {(scope: DOMStringMap, page: Page) => string | undefined}
 */
const savingHere = ({ savings }, page) =>
  savings
    ?.split('\n')
    .map((line) => line.split('\t'))
    .find(([route]) => route === page.route)?.[1];

/** @type {(build: Build, page: Page, scope: DOMStringMap) => boolean} */
function isOnPage(build, page, scope) {
  if (scope.routes) return scope.routes.split('\n').includes(page.route);
  if (savingHere(scope, page) !== undefined) return savingHere(scope, page) !== '';
  if (!page.load) return false;
  const here = sizesOn(page.load, build);
  // A file that only imports others ships nothing itself, and is on the pages that have what it imports.
  const modules = (scope.modules?.split(' ') ?? [])
    .map((index) => build.modules[Number(index)])
    .flatMap((module) => (module.shipped ? module : module.imports.flatMap((edge) => (edge.lazy ? [] : edge.live))));
  return modules.some((module) => here.has(module)) || page.load.assets.some(({ name }) => name === scope.asset);
}

/** @type {(finding: HTMLElement, page: Page | undefined) => void} */
function showSaving(finding, page) {
  const saved = page && savingHere(finding.dataset, page);
  for (const words of finding.querySelectorAll('.saves')) {
    const isOfPage = words.classList.contains('on-page');
    if (isOfPage) words.textContent = `saves ${saved} on ${page?.route}`;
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
  const [findings, page, linked] = [allFindings(), chosenPage(build), `finding-${param('finding')}`];
  const ofBuild = findings.filter(({ dataset }) => dataset.build === String(build.index));
  const here = new Set(ofBuild.filter(({ dataset }) => !page || isOnPage(build, page, dataset)));
  for (const finding of findings) {
    finding.hidden = !here.has(finding) || filters.some(({ name, value }) => value && value !== finding.dataset[name]);
    finding.classList.toggle('linked', finding.id === linked);
    showSaving(finding, page);
  }
  const counter = byId('count');
  counter.dataset.all ??= counter.textContent ?? '';
  counter.textContent =
    here.size === findings.length
      ? counter.dataset.all
      : String([...here].filter((finding) => !finding.querySelector('.known')).length);
  byId('no-findings').hidden = findings.some((finding) => !finding.hidden);
  byId('page-findings').textContent =
    (page ? `${here.size} of ${ofBuild.length} are about ${page.route}. ` : '') +
    (ofBuild.length < findings.length
      ? `The other builds have ${count(findings.length - ofBuild.length, 'finding')}.`
      : '');
}
