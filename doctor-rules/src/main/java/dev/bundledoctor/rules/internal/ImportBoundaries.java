package dev.bundledoctor.rules.internal;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.CheckEndContext;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import dev.bundledoctor.rule.Trace;
import dev.bundledoctor.rules.internal.support.BuildFilter;
import dev.bundledoctor.rules.internal.support.Crossing;
import dev.bundledoctor.rules.internal.support.Crossings;
import dev.bundledoctor.rules.internal.support.FirstLoad;
import dev.bundledoctor.rules.internal.support.Graphs;
import dev.bundledoctor.rules.internal.support.Pages;
import dev.bundledoctor.rules.internal.support.Phrases;
import dev.bundledoctor.rules.internal.support.Sides;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Forbids one part of your code to import another, directly or through other files.
 *
 * <h2>What it does</h2>
 *
 * <p>The option {@code forbid} is a list of boundaries. For each boundary, the rule reports every import in a
 * {@code from} file that leads to a {@code to} file, either directly or through a barrel file. A boundary has these
 * members:
 *
 * <ul>
 *   <li>{@code to} names the code that must not be imported.
 *   <li>{@code from} names the code that must not import it. The default is all your own code.
 *   <li>{@code except} names files that may import it after all. A chain of imports is not followed past such a file.
 *   <li>{@code transitive} makes the rule follow chains of imports through any code in between.
 *   <li>{@code firstLoad} limits the check to the code that any page loads at the start. If the build has no pages, its
 *       entries are used instead.
 *   <li>{@code pages} limits the check to the code that the given routes load at the start.
 *   <li>{@code reason} says why the import is forbidden, and is shown in the message.
 * </ul>
 *
 * <p>Each of {@code from}, {@code to} and {@code except} is a pattern or a list of patterns. A pattern is a file, a
 * folder, a glob or a package's name, as in {@code restricted-modules}. A pattern that matches no file gets a note.
 *
 * <p>An {@code import()} counts as an import, and so does a direct import that tree shaking removed. An import of types
 * does not count, because it is never part of a build.
 *
 * <p>If a chain passes through several {@code from} files, only the import in the last of them is reported. A chain
 * follows everything that the bundler keeps. So if you import one name from a barrel file that has side effects, the
 * chain also reaches the other modules that the barrel file keeps in the build.
 *
 * <p>The {@code to} files may import one another, unless {@code from} matches them too. In that case, each file or
 * folder that {@code from} matches must not import the rest of {@code to}. For example, if {@code from} and {@code to}
 * are both {@code src/features/*}, no feature may import another feature.
 *
 * <p>If a boundary has {@code firstLoad} or {@code pages} but no {@code from}, the {@code to} code must not be in that
 * first load at all, no matter what puts it there.
 *
 * <h2>Why it matters</h2>
 *
 * <p>A linter sees the imports of one file at a time. Only the build shows where those imports lead, and which pages
 * download the code.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "import-boundaries": ["error", { "forbid": [
 *   { "from": "src/ui/**", "to": "src/server/**", "transitive": true, "reason": "it holds secrets" },
 *   { "to": "monaco-editor", "pages": "/" }
 * ] }]
 * </pre>
 */
public final class ImportBoundaries implements Rule<ImportBoundaries.Config> {
    /**
     * One thing that is forbidden.
     *
     * @param from The code that must not import {@code to}. If the list is empty, this is all your own code.
     * @param to The code that must not be imported.
     * @param except Files that may import {@code to} after all.
     * @param transitive Whether to follow chains of imports through any code in between.
     * @param firstLoad Whether to check only the code that is loaded at the start.
     * @param pages Limits the check to the code that these routes load at the start.
     * @param reason Why the import is forbidden. The message shows this text.
     */
    public record Boundary(
            List<String> from,
            List<String> to,
            List<String> except,
            boolean transitive,
            boolean firstLoad,
            List<Glob> pages,
            Optional<String> reason) {
        public Boundary {
            if (to.isEmpty()
                    || Stream.of(from, to, except).flatMap(List::stream).anyMatch(String::isBlank)) {
                throw new IllegalArgumentException("a boundary needs to, and none of its patterns may be empty");
            }
        }

        boolean isOfFirstLoad() {
            return firstLoad || !pages.isEmpty();
        }

        boolean forbidsPresence() {
            return isOfFirstLoad() && from.isEmpty();
        }

        String because() {
            return reason.map(why -> ": " + why.replaceFirst("\\.$", "")).orElse("") + ".";
        }
    }

    /**
     * The options.
     *
     * @param forbid The boundaries to enforce, each with the members listed above.
     * @param builds The names of the compilers to check. If the list is empty, all are checked, except that a boundary
     *     with {@code firstLoad} or {@code pages} applies only to builds for browsers.
     */
    public record Config(List<Boundary> forbid, List<Glob> builds) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("import-boundaries", Category.BUNDLE, new Config(List.of(), List.of()))
                .withSeverity(Severity.IGNORE);
    }

    @Override
    public void check(RuleContext<Config> context) {
        Config config = context.ruleConfig();
        if (config.forbid().isEmpty()) {
            context.skip("It forbids nothing. Set its option forbid.");
        }
        BuildFilter builds = new BuildFilter(config.builds());
        for (Boundary boundary : config.forbid()) {
            if (boundary.isOfFirstLoad() ? builds.budgets(context.build()) : builds.restricts(context.build())) {
                try {
                    check(context, boundary);
                } catch (MissingDataException missing) {
                    context.skip(missing.reason());
                }
            }
        }
    }

    private static void check(RuleContext<Config> context, Boundary boundary) {
        List<Crossings> searches = new Sides(context)
                .searches(
                        boundary.from(),
                        boundary.to(),
                        boundary.except(),
                        boundary.transitive() || boundary.forbidsPresence());
        Graphs.noteUnseenScripts(context);
        if (!context.build().has(Build.Part.DEPENDENCIES)
                && !searches.get(0).targets().isEmpty()
                && !boundary.forbidsPresence()) {
            context.skip(context.build().missing(Build.Part.DEPENDENCIES).orElseThrow());
        } else if (boundary.isOfFirstLoad()) {
            checkFirstLoads(context, boundary, searches);
        } else {
            Map<Object, Crossing> byLine = new LinkedHashMap<>();
            searches.forEach(
                    search -> search.anywhere().forEach(crossing -> byLine.putIfAbsent(crossing.line(), crossing)));
            byLine.values().forEach(crossing -> context.report(describe(context, boundary, crossing, List.of())));
        }
    }

    private static void checkFirstLoads(RuleContext<Config> context, Boundary boundary, List<Crossings> searches) {
        boolean hasImports = context.build().has(Build.Part.DEPENDENCIES);
        Map<Object, Crossing> byLine = new LinkedHashMap<>();
        Map<Object, List<String>> loadsByLine = new HashMap<>();
        Map<BundleModule, List<String>> unexplained = new LinkedHashMap<>();
        for (FirstLoad load : FirstLoad.of(context, boundary.pages())) {
            List<Crossing> found = hasImports
                    ? searches.stream()
                            .flatMap(search -> search.within(load).stream())
                            .toList()
                    : List.of();
            for (Crossing crossing : found) {
                if (!crossing.isExcused()) {
                    byLine.putIfAbsent(crossing.line(), crossing);
                    loadsByLine
                            .computeIfAbsent(crossing.line(), unused -> new ArrayList<>())
                            .addAll(load.names());
                }
            }
            if (boundary.forbidsPresence() && found.isEmpty()) {
                searches.get(0).targets().stream()
                        .filter(load.modules()::contains)
                        .findFirst()
                        .ifPresent(module -> unexplained
                                .computeIfAbsent(module, unused -> new ArrayList<>())
                                .addAll(load.names()));
            }
        }
        byLine.forEach((line, crossing) ->
                context.report(describe(context, boundary, crossing, requireNonNull(loadsByLine.get(line)))));
        unexplained.forEach((module, loads) -> context.report(ReportData.of(Graphs.ownerName(module)
                        + " must not be in the first load of " + Phrases.list(loads.stream()) + boundary.because())
                .at(Location.of(module.path()))
                .withIdentity(Graphs.ownerName(module), String.join(",", boundary.to()))
                .withInstances(loads)
                .withSuggestion(
                        hasImports
                                ? "No import of yours there leads to it. It starts the load, or shares a chunk with what is needed: `doctor why` shows which."
                                : "To see the import that brings it in: "
                                        + context.build()
                                                .missing(Build.Part.DEPENDENCIES)
                                                .orElseThrow())));
    }

    private static ReportData describe(
            RuleContext<Config> context, Boundary boundary, Crossing crossing, List<String> loads) {
        Dependency line = crossing.chain().get(0);
        String target = new Sides(context).nameOf(crossing.target(), boundary.to());
        boolean isDirect = crossing.chain().size() == 1;
        ReportData data = ReportData.of(line.from().path() + " must not " + (isDirect ? "import " : "reach ") + target
                        + (loads.isEmpty()
                                ? ""
                                : " in the first load of "
                                        + Phrases.list(loads.stream().distinct()))
                        + boundary.because())
                .at(line)
                .withIdentity(line.from().portablePath(), line.to().portablePath(), String.join(",", boundary.to()))
                .withInstances(loads)
                .withSuggestion(
                        loads.isEmpty()
                                ? "Remove " + (isDirect ? "this import" : "an import of the chain")
                                        + ", or move what it needs out of " + target + "."
                                : "Load it with `import()` when it is needed, or remove the import.");
        if (isDirect && line.to().equals(crossing.target())) {
            return data;
        }
        return data.withTrace(new Trace(
                "Chain",
                Stream.concat(
                                crossing.chain().stream().map(Dependency::location),
                                Stream.of(Location.of(crossing.target().path())))
                        .toList()));
    }

    @Override
    public void onCheckEnd(CheckEndContext<Config> context) {
        BuildFilter builds = new BuildFilter(context.ruleConfig().builds());
        builds.requireAny(context.result());
        if (context.ruleConfig().forbid().stream()
                .anyMatch(boundary -> !boundary.pages().isEmpty())) {
            Pages.requireAny(context.result(), builds);
        }
    }
}
