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
 * <p>An edit outlasts the build, so the rule counts every browser that the project names in any of these places:
 *
 * <ul>
 *   <li>The browserslist, in the project's folder or the nearest one above it, and any beside your source files. All its
 *       environments count, except {@code development} and {@code test}.
 *   <li>The variables {@code BROWSERSLIST}, {@code BROWSERSLIST_CONFIG} and {@code BROWSERSLIST_ENV}, in this run or in
 *       the scripts of {@code package.json}.
 *   <li>The {@code targets} of Babel, SWC and {@code @vitejs/plugin-legacy}, the {@code overrideBrowserslist} of Rsbuild
 *       and Modern.js, and the bundler's {@code target}. The config files are read, and never run.
 *   <li>A page with a {@code nomodule} script, which counts as Internet Explorer 11.
 * </ul>
 *
 * <p>A bundler plugin has Browserslist itself resolve your list for production. Other queries are answered from data that
 * comes with this release. The rule is skipped if it cannot answer one, such as {@code extends}, if a config works out its
 * list as it runs, or if the build has legacy scripts and no config tells for which browsers.
 *
 * <p>The edit needs {@code --unsafe}, and the finding says why, in these cases:
 *
 * <ul>
 *   <li>The project names no browsers, so they are only the default of its bundler or framework.
 *   <li>A target such as {@code es2020} names syntax, and not browsers.
 *   <li>A config takes settings from a package, or works out its {@code target} as it runs.
 *   <li>No plugin has resolved a query such as {@code last 2 versions}, and your caniuse-lite is not that of this release.
 *   <li>The list has a browser that core-js has no data on. {@code defaults} has some, such as Opera Mini.
 *   <li>Your core-js is newer than the data of this release, or you use {@code core-js/configurator}.
 *   <li>The import is in a workspace package, which other apps may use too.
 * </ul>
 *
 * <p>The option {@code targets} takes the place of all that the project says, and so settles the first four.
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
     * @param targets Browserslist queries that take the place of the browsers that the project names.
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
