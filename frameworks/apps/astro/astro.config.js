import react from '@astrojs/react';

const adapter = process.env.ADAPTER && (await import(`@astrojs/${process.env.ADAPTER}`)).default;

export default {
  base: '/library',
  ...(adapter && { output: 'server', adapter: adapter(process.env.ADAPTER === 'node' ? { mode: 'standalone' } : {}) }),
  integrations: [react()],
  build: { inlineStylesheets: 'never' },
  vite: {
    plugins: [process.env.DOCTOR && (await import('bundle-doctor/vite')).default(JSON.parse(process.env.DOCTOR))],
  },
};
