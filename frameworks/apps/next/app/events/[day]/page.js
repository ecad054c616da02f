import { notFound } from 'next/navigation';
import Seats from './Seats.jsx';

// The one page that is prerendered does not show what the route loads.
export const generateStaticParams = () => [{ day: 'never' }];

export default async function Day({ params }) {
  if ((await params).day === 'never') notFound();
  return <Seats />;
}
