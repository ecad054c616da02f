// The choice between light and dark, which the browser keeps for the next report.

const KEY = 'bundle-doctor.theme';

/**
 * A browser may refuse storage to a file, or to a frame in a sandbox. The choice then lasts as long as the page.
 * @param {(storage: Storage) => void} use
 */
function withStorage(use) {
  try {
    use(localStorage);
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
  }
}

export function restoreTheme() {
  withStorage((storage) => (document.documentElement.style.colorScheme = storage.getItem(KEY) ?? ''));
}

export function switchTheme() {
  const { style } = document.documentElement;
  const isDark = style.colorScheme ? style.colorScheme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  style.colorScheme = isDark ? 'light' : 'dark';
  withStorage((storage) => storage.setItem(KEY, style.colorScheme));
}
