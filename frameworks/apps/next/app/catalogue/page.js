import { redirect } from 'next/navigation';

export default function Catalogue() {
  redirect('/books');
}
