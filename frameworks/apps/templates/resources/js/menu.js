import '../css/menu.css';

export function showMenu(title) {
  document.body.prepend(Object.assign(document.createElement('nav'), { textContent: title }));
}
