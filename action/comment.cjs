// Writes the result into the pull request's one comment for this check. Its inputs are the variables that action.yml sets.
'use strict';

const fs = require('node:fs');

const { GITHUB_API_URL, GITHUB_REPOSITORY, TOKEN, NAME = '', PULL_REQUEST, BODY_FILE = '' } = process.env;
const MARKER = `<!-- bundle-doctor:${encodeURIComponent(NAME)} -->`;
const ISSUES = `/repos/${GITHUB_REPOSITORY}/issues`;
const PAGE = 100;

/** @type {(method: string, path: string, json?: object) => Promise<any>} */
async function call(method, path, json) {
  const response = await fetch(GITHUB_API_URL + path, {
    method,
    headers: {
      authorization: `Bearer ${TOKEN}`,
      accept: 'application/vnd.github+json',
      'content-type': 'application/json',
    },
    body: json && JSON.stringify(json),
    signal: AbortSignal.timeout(30_000),
  });
  if (!response.ok) throw new Error(`GitHub answered ${response.status}`);
  return response.json();
}

/** Anyone can type the marker, so the author must fit too. A workflow's or an app's token has no user. */
async function findOwnComment() {
  const own = await call('GET', '/user').catch(() => undefined);
  for (let page = 1; ; page++) {
    /** @type {{ id: number, body?: string, user: { login: string, type: string } | null }[]} */
    const comments = await call('GET', `${ISSUES}/${PULL_REQUEST}/comments?per_page=${PAGE}&page=${page}`);
    const found = comments.find(
      ({ body, user }) => body?.startsWith(MARKER) && (own ? user?.login === own.login : user?.type === 'Bot'),
    );
    if (found || comments.length < PAGE) return found;
  }
}

async function main() {
  const body = `${MARKER}\n${fs.readFileSync(BODY_FILE, 'utf8')}`;
  const comment = await findOwnComment();
  if (comment) await call('PATCH', `${ISSUES}/comments/${comment.id}`, { body });
  else await call('POST', `${ISSUES}/${PULL_REQUEST}/comments`, { body });
}

// The verdict is the check's, whatever becomes of the comment.
main().catch((error) =>
  console.log(
    `::warning::Bundle Doctor could not comment (${error.message}). It needs pull-requests: write, which a fork's or Dependabot's run lacks. The job summary has the result.`,
  ),
);
