package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rules.internal.advice.Polyfills;
import dev.bundledoctor.rules.internal.advice.Targets;
import dev.bundledoctor.rules.internal.advice.Wins;
import dev.bundledoctor.rules.internal.support.Ignores;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds polyfills and compilers' helpers that your browsers do not need.
 *
 * <h2>What it does</h2>
 *
 * <p>Reports core-js and other well-known polyfills that you import, where every targeted browser has the feature; helpers
 * that your compiler adds for syntax that they all know; and a setting of Rsbuild or Modern.js that puts all of core-js in.
 * What a library brings along is left out. {@code doctor fix} removes an import, or narrows it to what is needed.
 *
 * <p>The browsers are those of your browserslist. Without one, they are those of Vite's {@code build.target}, or else the
 * framework's default. A bundler plugin has Browserslist itself resolve your list. Without a plugin, the queries are answered
 * from data that comes with this release, and one that it does not know, such as {@code extends}, skips the rule.
 * Browsers that core-js has no data on, such as Opera Mini, do not count.
 *
 * <h2>Why it matters</h2>
 *
 * <p>Every visitor downloads and runs them, on every page.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * import 'core-js/es/promise'; // reported, with "browserslist": ["defaults"]
 * </pre>
 */
public final class NeedlessPolyfill implements Rule<NeedlessPolyfill.Config> {
    /**
     * The options.
     *
     * @param targets Browserslist queries that go before the project's.
     * @param minSize The least saving that is reported.
     * @param ignore Packages to leave out; {@code helpers} stands for those of compilers.
     */
    public record Config(List<String> targets, ByteSize minSize, List<Glob> ignore) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("needless-polyfill", Category.BUNDLE, new Config(List.of(), new ByteSize(1000), List.of()))
                .forBrowsersOnly();
    }

    @Override
    public void check(RuleContext<Config> context) {
        Config config = context.ruleConfig();
        Ignores ignores = new Ignores(context, config.ignore());
        Map<Build, Targets> targets = new HashMap<>();
        new Polyfills(
                        context.build(),
                        () -> targets.computeIfAbsent(context.build(), build -> Targets.of(build, config.targets())))
                .find().stream()
                        .filter(data -> Wins.bytesOf(data) >= config.minSize().bytes()
                                && !ignores.hasName(data.identity().get(0)))
                        .forEach(context::report);
        ignores.noteUnused();
    }
}
