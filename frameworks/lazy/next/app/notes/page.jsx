import { Notes } from './parts';

export default function Page() {
  return <Notes />;
}
