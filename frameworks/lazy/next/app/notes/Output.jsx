'use client';

import { marked } from 'marked';

export function Output({ markdown }) {
  return <output>{marked.parseInline(markdown)}</output>;
}
