'use client';

import { Output } from './parts';

export default function Preview({ text }) {
  return <Output markdown={text} />;
}
