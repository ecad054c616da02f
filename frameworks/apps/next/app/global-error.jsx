'use client';

export default function Failure() {
  return (
    <html lang="en">
      <body>The library is shut.</body>
    </html>
  );
}
