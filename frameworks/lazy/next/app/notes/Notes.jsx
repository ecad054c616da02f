'use client';

import { useState } from 'react';
import { Preview } from './parts';

export default function Notes() {
  const [isOpen, setOpen] = useState(false);
  return (
    <main>
      <button onClick={() => setOpen(true)}>Preview</button>
      {isOpen && <Preview text="*Emma*" />}
    </main>
  );
}
