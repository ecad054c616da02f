export default {
  compatibilityDate: '2026-12-01',
  // Nuxt 3 needs this to look for the sources in app.
  future: { compatibilityVersion: 4 },
  ssr: !process.env.SPA,
  sourcemap: { client: Boolean(process.env.MAPS) },
  app: { baseURL: '/library/', head: { script: [{ src: '/library/chat.js' }] } },
  nitro: {
    // For Cloudflare, Nitro would replace these words even inside one of papaparse's strings.
    replace: { 'typeof window': 'typeof window' },
    prerender: {
      routes: process.argv.includes('generate') ? ['/books', '/books/emma', '/help/loans/late', '/loans'] : [],
    },
  },
  vite: {
    plugins: [process.env.DOCTOR && (await import('bundle-doctor/vite')).default(JSON.parse(process.env.DOCTOR))],
  },
};
