import { useState } from 'react';

export default function Loans() {
  const [count] = useState(2);
  return <p>{count} loans</p>;
}
