import Fuse from 'fuse.js';
import { showMenu } from './menu.js';

showMenu(new Fuse(['Emma', 'Persuasion']).search('emma')[0].item);
