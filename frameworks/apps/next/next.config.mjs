const config = {
  basePath: '/library',
  productionBrowserSourceMaps: Boolean(process.env.MAPS),
  output: process.env.EXPORT ? 'export' : undefined,
  // The routes that need a server end in .js. Next.js 15 cannot take a list of one.
  pageExtensions: process.env.EXPORT ? ['jsx', 'tsx'] : ['jsx', 'js'],
  i18n: process.env.I18N ? { locales: ['en', 'fr'], defaultLocale: 'en' } : undefined,
};

export default process.env.DOCTOR
  ? (await import('bundle-doctor/next')).withDoctor(config, JSON.parse(process.env.DOCTOR))
  : config;
