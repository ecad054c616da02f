'use client';

export default function Loading() {
  return <p>Looking you up</p>;
}
