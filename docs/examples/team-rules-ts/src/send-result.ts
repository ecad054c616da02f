import { defineRule } from 'bundle-doctor/rules';

export const sendResult = defineRule(() => ({
  meta: {
    title: 'send-result',
    description: "Sends each result to the team's service.",
    severity: 'Ignore',
    defaultConfig: { url: '' },
  },
  check() {},
  async onCheckEnd({ data, getResult, report }) {
    const body = JSON.stringify(getResult({ source: false }));
    const response = await fetch(data.ruleConfig.url, { method: 'POST', body });
    if (!response.ok) report({ message: `The service answered ${response.status}.` });
  },
}));
