const mix = require('laravel-mix');

mix.disableNotifications().setPublicPath('public');
mix.js('resources/js/books.js', 'public/js').js('resources/js/loans.js', 'public/js').extract(['fuse.js']).version();
