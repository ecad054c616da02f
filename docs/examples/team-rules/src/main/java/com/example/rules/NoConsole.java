package com.example.rules;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;

/** Finds {@code console.log} in the team's shipped code. */
public final class NoConsole implements Rule<RuleMeta.NoConfig> {
    @Override
    public RuleMeta<RuleMeta.NoConfig> meta() {
        return RuleMeta.of("no-console", Category.BUNDLE);
    }

    @Override
    public void check(RuleContext<RuleMeta.NoConfig> context) {
        for (BundleModule module : context.moduleGraph().modules()) {
            if (module.isOwnCode() && module.isShipped()) {
                module.syntaxTree()
                        .ifPresent(program -> program.descendants()
                                .filter(node -> node.isCallOf("console.log"))
                                .forEach(call -> context.report(ReportData.of("console.log ships to users.")
                                        .at(module, call))));
            }
        }
    }
}
