'use client';

export default function Notes() {
  return <p>Notes for the next shift</p>;
}
