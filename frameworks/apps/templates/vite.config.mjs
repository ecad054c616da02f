import laravel from 'laravel-vite-plugin';

export default { plugins: [laravel({ input: ['resources/js/books.js', 'resources/js/loans.js'] })] };
