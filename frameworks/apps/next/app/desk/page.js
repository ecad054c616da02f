'use client';

export default function Front() {
  return <p>The front desk</p>;
}
