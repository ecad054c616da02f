// Names the commit whose snapshot the checked-out code is compared with. Its inputs are the variables that action.yml sets.
'use strict';

const { spawnSync } = require('node:child_process');
const fs = require('node:fs');

const { GITHUB_API_URL, GITHUB_REPOSITORY, GITHUB_OUTPUT = '', TOKEN, BASE_SHA, HEAD_SHA } = process.env;

/** `git log` hides the parents in a shallow checkout, but the commit itself still names them. */
function parentsOfCheckout() {
  const [headers] = (spawnSync('git', ['cat-file', 'commit', 'HEAD'], { encoding: 'utf8' }).stdout ?? '').split('\n\n');
  return [...headers.matchAll(/^parent (\w+)$/gm)].map(([, id]) => id);
}

async function branchPoint() {
  const response = await fetch(
    `${GITHUB_API_URL}/repos/${GITHUB_REPOSITORY}/compare/${BASE_SHA}...${HEAD_SHA}?per_page=1`,
    {
      headers: { authorization: `Bearer ${TOKEN}`, accept: 'application/vnd.github+json' },
    },
  );
  if (!response.ok) throw new Error(`GitHub answered ${response.status}`);
  return /** @type {{ merge_base_commit: { sha: string } }} */ (await response.json()).merge_base_commit.sha;
}

/**
 * GitHub merges a pull request into the newest commit of its target, while the event's base may be an older one.
 * Against that, the growth of others' commits would count as this pull request's.
 */
async function base() {
  // A merge queue has no pull request, and names the right commit itself.
  if (!HEAD_SHA) return BASE_SHA;
  const [first, second] = parentsOfCheckout();
  if (second === HEAD_SHA) return first;
  return branchPoint().catch((error) => {
    console.log(
      `::warning::The commit that this branch started from is unknown, so the event's base is used. ${error.message}.`,
    );
    return BASE_SHA;
  });
}

base().then((id) => fs.appendFileSync(GITHUB_OUTPUT, `sha=${id}\n`));
