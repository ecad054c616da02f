'use client';
import Papa from 'papaparse';

export default function Seats() {
  return <pre>{Papa.unparse([['Row A', 12]])}</pre>;
}
