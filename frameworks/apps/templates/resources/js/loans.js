import { showMenu } from './menu.js';

showMenu('Loans');
document.addEventListener('click', async () => {
  const { default: papa } = await import('papaparse');
  showMenu(papa.unparse([['Emma', 'due']]));
});
