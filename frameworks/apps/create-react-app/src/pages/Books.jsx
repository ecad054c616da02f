import { Outlet } from 'react-router-dom';
import Fuse from 'fuse.js';

export default function Books() {
  return (
    <main>
      {new Fuse(['Emma', 'Persuasion']).search('em').length}
      <Outlet />
    </main>
  );
}
