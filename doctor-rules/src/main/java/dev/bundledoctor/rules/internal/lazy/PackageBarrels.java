package dev.bundledoctor.rules.internal.lazy;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.Saving;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rules.internal.advice.ExportOrigins;
import dev.bundledoctor.rules.internal.advice.ImportEditor;
import dev.bundledoctor.rules.internal.advice.Obstacle;
import dev.bundledoctor.rules.internal.advice.OwnScript;
import dev.bundledoctor.rules.internal.lazy.code.OwnFiles;
import dev.bundledoctor.rules.internal.support.Graphs;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds a package's index file that keeps other pages' code on a page. A bundler cannot skip such a file unless the package
 * says that it has no effects, so importing one name through it loads all that any page uses.
 */
record PackageBarrels(List<LoadGraph> graphs, OwnFiles files, long leastBytes) {
    /** Chosen by judgement. A file that passes on fewer modules is no index of a library of components. */
    private static final int LEAST_EXPORTS = 10;

    private record Redirect(OwnScript.Use use, Js.Binding binding, ExportOrigins.Origin origin) {}

    List<ReportData> find(Predicate<Dependency> isAllowed) {
        Map<BundleModule, Set<Dependency>> importsByBarrel = new LinkedHashMap<>();
        for (LoadGraph graph : graphs) {
            graph.start.modules().stream()
                    .filter(BundleModule::isOwnCode)
                    .sorted(Comparator.comparing(BundleModule::key))
                    .flatMap(module -> module.dependencies().stream())
                    .filter(edge -> edge.kind() == Dependency.Kind.IMPORT
                            && !edge.to().isOwnCode()
                            && edge.to().dependencies().size() >= LEAST_EXPORTS
                            && graph.targetsOf(edge).contains(edge.to())
                            && isAllowed.test(edge))
                    .forEach(edge -> importsByBarrel
                            .computeIfAbsent(edge.to(), unused -> new LinkedHashSet<>())
                            .add(edge));
        }
        return importsByBarrel.keySet().stream()
                .flatMap(barrel -> describe(barrel).stream())
                .toList();
    }

    /** The imports to change are those on one page: the landing page if it gains, since a change for all pages would touch every file. */
    private Optional<ReportData> describe(BundleModule barrel) {
        ExportOrigins origins = new ExportOrigins();
        for (LoadGraph graph : graphs) {
            List<Dependency> imports = barrel.importers().stream()
                    .filter(edge -> graph.start.modules().contains(edge.from())
                            && graph.targetsOf(edge).contains(barrel))
                    .toList();
            // Code that no other page's import keeps is either used here, or cannot be shaken out at all.
            boolean servesOthers = barrel.importers().stream()
                    .anyMatch(edge ->
                            edge.from().isShipped() && !graph.start.modules().contains(edge.from()));
            Optional<List<Redirect>> redirects =
                    servesOthers && !imports.isEmpty() ? redirectsOf(barrel, imports, origins) : Optional.empty();
            if (redirects.isPresent()) {
                List<Dependency> effects = barrel.dependencies().stream()
                        .filter(edge ->
                                edge.importedNames().filter(List::isEmpty).isPresent())
                        .toList();
                Saving saving = files.build()
                        .moduleGraph()
                        .savingIfLazy(
                                imports,
                                Stream.concat(
                                                redirects.get().stream()
                                                        .map(redirect -> redirect.origin()
                                                                .target()),
                                                effects.stream().map(Dependency::to))
                                        .distinct()
                                        .toList());
                Gains gains = new Gains();
                graphs.stream()
                        .filter(other -> other.equals(graph)
                                || imports.stream()
                                        .anyMatch(edge -> other.start.modules().contains(edge.from())))
                        .forEach(other -> gains.add(other.start.visitors(), saving));
                if (gains.reaches(leastBytes)) {
                    return Optional.of(finding(barrel, redirects.get(), effects, gains));
                }
            }
        }
        return Optional.empty();
    }

    private Optional<List<Redirect>> redirectsOf(BundleModule barrel, List<Dependency> imports, ExportOrigins origins) {
        List<Redirect> redirects = new ArrayList<>();
        for (Dependency edge : imports) {
            List<OwnScript.Use> uses = files.of(edge.from()).stream()
                    .flatMap(script -> script.uses().stream())
                    .filter(use -> use.statement().request().equals(edge.request()))
                    .toList();
            if (uses.isEmpty()
                    || uses.stream()
                            .anyMatch(use -> use.statement().kind() != Js.Import.Kind.STATIC
                                    || use.statement().bindings().isEmpty())) {
                return Optional.empty();
            }
            for (OwnScript.Use use : uses) {
                for (Js.Binding binding : use.statement().bindings()) {
                    Optional<ExportOrigins.Origin> origin = origins.of(barrel, binding.imported());
                    if (origin.isEmpty()) {
                        return Optional.empty();
                    }
                    redirects.add(new Redirect(use, binding, origin.get()));
                }
            }
        }
        return Optional.of(redirects.stream().distinct().toList());
    }

    private ReportData finding(BundleModule barrel, List<Redirect> redirects, List<Dependency> effects, Gains gains) {
        String name = Graphs.ownerName(barrel);
        Redirect first = redirects.get(0);
        Map<OwnScript.Use, List<Redirect>> byStatement =
                redirects.stream().collect(groupingBy(Redirect::use, LinkedHashMap::new, toList()));
        ReportData data = OwnScript.at(
                        gains.addTo(
                                ReportData.of("The first load of "
                                        + gains.best().orElseThrow().name() + " holds the parts of " + name
                                        + " that it does not use, because it imports the package's index file."),
                                UnaryOperator.identity()),
                        List.copyOf(byStatement.keySet()))
                .withIdentity("barrel", barrel.portablePath())
                .withSuggestion("Import each name from its own file: `" + statementFor(first) + "`.");
        Optional<String> problem = problemWith(
                barrel,
                Stream.concat(
                                redirects.stream()
                                        .map(redirect -> redirect.origin().target()),
                                effects.stream().map(Dependency::to))
                        .toList(),
                byStatement.keySet());
        if (problem.isPresent()) {
            return new Obstacle(problem.get()).explain(data);
        }
        Set<String> prepared = new HashSet<>();
        return data.withUnsafeEdits(byStatement.entrySet().stream()
                .map(one -> {
                    Js.Import statement = one.getKey().statement();
                    Stream<String> bare = effects.stream()
                            .filter(edge -> prepared.add(one.getKey().location().path() + edge.request()))
                            .map(edge -> ImportEditor.importLike(statement, "", requestFor(edge.to())));
                    return ImportEditor.replace(
                            statement,
                            Stream.of(
                                            ImportEditor.markedTypesOf(statement).stream(),
                                            bare,
                                            one.getValue().stream().map(PackageBarrels::statementFor))
                                    .flatMap(lines -> lines)
                                    .toList());
                })
                .toList());
    }

    private Optional<String> problemWith(BundleModule barrel, List<BundleModule> targets, Set<OwnScript.Use> uses) {
        boolean runsCode = barrel.sourceFile().stream()
                .flatMap(file -> file.scripts().stream())
                .flatMap(script -> script.program().children().stream())
                .anyMatch(statement -> statement.is("expression_statement")
                        && statement.children().get(0).stringValue().isEmpty());
        if (runsCode) {
            return Optional.of("the index file runs code of its own");
        }
        if (!targets.stream().allMatch(target -> target.owner().equals(barrel.owner()) && isExported(target))) {
            return Optional.of("the package does not export those files");
        }
        boolean needsTypes = uses.stream()
                .anyMatch(use -> use.location().path().matches(".*\\.[cm]?tsx?")
                        || use.script().source().content().contains("lang=\"ts\""));
        boolean hasTypes = targets.stream()
                .filter(Graphs::isScript)
                .allMatch(target -> files.build()
                        .root()
                        .filter(root -> Files.exists(root.resolve(target.path().replaceFirst("\\.(m?)js$", ".d.$1ts"))))
                        .isPresent());
        return Optional.of("those files have no types of their own").filter(unused -> needsTypes && !hasTypes);
    }

    /** A file can be named if the package has no {@code exports}, or if one of those gives the file its own path. */
    private static boolean isExported(BundleModule file) {
        String path =
                "./" + file.path().substring(file.owner().orElseThrow().path().length() + 1);
        return file.owner()
                .flatMap(BundlePackage::manifest)
                .filter(manifest -> !manifest.containsKey("exports")
                        || (manifest.get("exports") instanceof Map<?, ?> exports
                                && exports.entrySet().stream()
                                        .anyMatch(row -> Glob.parse(String.valueOf(row.getKey())
                                                                .replace("*", "**"))
                                                        .matches(path.substring(2))
                                                && String.valueOf(row.getValue())
                                                        .matches("(.*=)?" + Pattern.quote(String.valueOf(row.getKey()))
                                                                + "([,}].*)?"))))
                .isPresent();
    }

    private static String statementFor(Redirect redirect) {
        return ImportEditor.importLike(
                redirect.use().statement(),
                ImportEditor.clauseOf(new Js.Binding(
                        redirect.origin().name(), redirect.binding().local())),
                requestFor(redirect.origin().target()));
    }

    private static String requestFor(BundleModule file) {
        return file.owner()
                .map(owner -> owner.name() + file.path().substring(owner.path().length()))
                .orElseGet(file::path);
    }
}
