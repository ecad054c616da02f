// Our side of the plugin benchmark: rules and one HTML file.
// @ts-expect-error The packed plugin is installed with the workloads, not in the checkout.
const { DoctorPlugin } = require('bundle-doctor');

module.exports = [new DoctorPlugin({ html: 'out/ours.html' })];
