'use client';

export default function Quiet() {
  return <p>Nobody is waiting</p>;
}
