'use client';

export default function Peek() {
  return <p>A look at the notes</p>;
}
