package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.SourceFile;
import dev.bundledoctor.rule.ReportData;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The findings on imports that take every language, locale or icon of a package. {@code collections.tsv} lists them. */
public final class WholeCollections {
    private WholeCollections() {}

    public static List<ReportData> find(Build build) {
        List<ReportData> found = new ArrayList<>();
        for (List<String> row : DataTable.rows("collections")) {
            Pattern request = Pattern.compile(row.get(0));
            for (BundlePackage library : build.packageGraph().packages()) {
                if (mayStart(request, library.name())) {
                    find(build, library, row).ifPresent(found::add);
                }
            }
        }
        return found;
    }

    /** Tells whether the namespace that an import takes is passed on as a value, so that no export can be shaken out. */
    public static boolean isPassedOn(SourceFile file, Js.Import statement, String name) {
        return file.variableOf(statement, name).stream()
                .flatMap(namespace -> namespace.references().stream())
                .anyMatch(reference -> reference.use() != Reference.Use.TYPE && !picksOneExport(reference));
    }

    /** Both {@code Icons.Add} in code and the tag {@code <Icons.Add>} in a template name the export that they need. */
    private static boolean picksOneExport(Reference reference) {
        Node name = reference.node();
        if (reference.place() == Reference.Place.MARKUP) {
            return name.document().content().startsWith(".", name.endOffset());
        }
        return name.parent().filter(Node::isMember).flatMap(Node::dottedName).isPresent();
    }

    private static Optional<ReportData> find(Build build, BundlePackage library, List<String> row) {
        List<OwnScript.Use> uses = OwnScript.usesOf(build, library.name()).stream()
                .filter(use -> use.statement().request().matches(row.get(0))
                        && use.statement().bindings().stream()
                                .anyMatch(binding -> binding.imported().matches(row.get(1))
                                        && (!binding.imported().equals("*")
                                                || isPassedOn(use.script().file(), use.statement(), binding.local()))))
                .toList();
        List<BundleModule> modules = uses.isEmpty()
                ? List.of()
                : shippedAt(
                        build,
                        Pattern.compile("node_modules/" + row.get(2).replace("{}", Pattern.quote(library.name()))));
        if (modules.isEmpty()) {
            return Optional.empty();
        }
        ReportData data = ReportData.of(
                        "This import of " + uses.get(0).statement().request() + " ships " + row.get(3)
                                + ". All but those that you use can go.")
                .withIdentity(library.name(), row.get(3))
                .withInstances(uses.stream().map(use -> use.location().path()).toList())
                .withSuggestion(row.get(4));
        return Optional.of(Wins.atMost(Wins.without(OwnScript.at(data, uses), build, modules)));
    }

    private static List<BundleModule> shippedAt(Build build, Pattern files) {
        return build.packageGraph().packages().stream()
                .filter(one -> mayStart(files, "node_modules/" + one.name() + "/"))
                .flatMap(one -> one.modules().stream())
                .filter(module -> files.matcher(module.portablePath()).matches())
                .toList();
    }

    private static boolean mayStart(Pattern pattern, String text) {
        Matcher start = pattern.matcher(text);
        return start.matches() || start.hitEnd();
    }
}
