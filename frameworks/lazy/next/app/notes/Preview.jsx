import { marked } from 'marked';

export default function Preview({ text }) {
  return <output>{marked.parseInline(text)}</output>;
}
