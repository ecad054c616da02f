'use client';

export default function Lost() {
  return <p>No such shelf</p>;
}
