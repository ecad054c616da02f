import { Notes } from './notes';
import { Preview } from './preview';

export const routes = [
  { path: 'notes', component: Notes },
  { path: 'preview', component: Preview },
];
