export const dynamic = 'force-dynamic';

export default function Desk({ children, queue }) {
  return (
    <main>
      {children}
      {queue}
    </main>
  );
}
