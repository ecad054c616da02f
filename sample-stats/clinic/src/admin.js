window.openAudit = () => import(/* webpackChunkName: 'audit' */ './audit.js');
