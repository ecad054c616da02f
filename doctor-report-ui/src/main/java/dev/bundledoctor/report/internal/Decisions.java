package dev.bundledoctor.report.internal;

import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Bundled;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Size;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What the user could decide to do without. An import that only leads on to a heavy one is no decision of its own. */
final class Decisions {
    /** A package or a file, with the user's imports of it. */
    record Decision(String name, List<Dependency> imports, Size saving, String selection) {
        static Decision of(
                Bundled target, String name, List<Dependency> imports, String selection, Optional<Page> page) {
            return new Decision(
                    name,
                    imports,
                    page.filter(unused -> !imports.isEmpty())
                            .map(target::savingOn)
                            .orElseGet(target::retainedSize),
                    selection);
        }
    }

    private Decisions() {}

    static boolean isOwn(Dependency edge) {
        return edge.from().isOwnCode() && !edge.request().isEmpty() && edge.isActive();
    }

    static List<Dependency> ownImportsOf(BundlePackage one) {
        return Known.list(one::importers).stream()
                .filter(edge -> edge.from().isOwnCode())
                .toList();
    }

    /** Returns the packages that the user imports, and the files that are themselves most of what they keep. With a page, they are ranked by its first load. */
    static List<Decision> costliest(Numbering numbers, Optional<Page> page, int most) {
        Stream<Decision> packages = numbers.packages.stream()
                .map(one -> Decision.of(one, one.name(), ownImportsOf(one), "package:" + one.path(), page));
        Stream<Decision> files = numbers.modules.stream()
                .filter(module -> module.isOwnCode()
                        && module.owner().isEmpty()
                        && module.size().rank() * 2 > module.roughRetainedSize().rank())
                .map(module -> Decision.of(
                        module,
                        module.path(),
                        Known.list(module::importers).stream()
                                .filter(edge ->
                                        isOwn(edge) && edge.liveTargets().contains(module))
                                .toList(),
                        "module:" + Privacy.scrub(module.key()),
                        page));
        return Stream.concat(packages, files)
                .filter(decision ->
                        !decision.imports().isEmpty() && decision.saving().rank() > 0)
                .sorted(Comparator.comparingLong(decision -> -decision.saving().rank()))
                .limit(most)
                .toList();
    }
}
