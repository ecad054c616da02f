import { parser } from 'bundle-doctor/rule-utils';
import { defineRule } from 'bundle-doctor/rules';

const CONSOLE_LOG = parser.parseExpressionAt('console.log', 0);

export const noConsole = defineRule(() => ({
  meta: { title: 'no-console', description: "Finds `console.log` in the team's shipped code." },
  check({ moduleGraph, report }) {
    for (const module of moduleGraph.getModules()) {
      const program = module.isOwnCode && module.getChunks().length > 0 && module.getProgram();
      if (!program) continue;
      parser.walk.simple(program, {
        CallExpression(call) {
          if (!parser.utils.isSameSemantics(call.callee, CONSOLE_LOG)) return;
          const range = module.getSourceRange(call.loc!);
          report({
            message: 'console.log ships to users.',
            document: { path: module.path, content: module.getSource().source, range },
            unsafeEdits: range && [{ range, newText: 'void 0' }],
          });
        },
      });
    }
  },
}));
