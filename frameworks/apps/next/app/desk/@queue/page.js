'use client';

export default function Queue() {
  return <p>Three are waiting</p>;
}
