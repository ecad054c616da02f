import { Notes } from './notes';

export const routes = [{ path: 'notes', component: Notes }];
