'use client';

export default function Fines() {
  return <p>No fines</p>;
}
