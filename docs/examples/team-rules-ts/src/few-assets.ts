import { defineRule } from 'bundle-doctor/rules';

export const fewAssets = defineRule(() => ({
  meta: {
    title: 'few-assets',
    description: "Keeps the number of emitted files within the team's limit.",
    defaultConfig: { limit: 10 },
  },
  check({ chunkGraph, ruleConfig, report }) {
    const count = chunkGraph.getAssets().length;
    if (count > ruleConfig.limit) {
      report({
        message: `The build emits ${count} assets; the limit is ${ruleConfig.limit}.`,
        detail: { type: 'link', description: 'Our budgets', link: 'https://example.com/budgets' },
      });
    }
  },
}));
