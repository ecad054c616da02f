window.addEventListener('click', () => window.clicks++);
