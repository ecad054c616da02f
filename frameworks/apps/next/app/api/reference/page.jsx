'use client';

export default function Reference() {
  return <p>How to ask the catalogue</p>;
}
