package dev.bundledoctor.internal.write.why;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Bundled;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.check.lint.Subject;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.support.Nearest;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import dev.bundledoctor.internal.write.output.PageViews;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what the user asked about: a package by name, else a module by its path, else by the end of its path, else the modules of a folder or a pattern. */
public final class Targets {
    private static final int MOST_SUGGESTIONS = 5;
    private static final int MOST_MATCHES = 8;

    private Targets() {}

    public static List<Explanation> explain(
            List<Subject> all, String target, @Nullable String route, Path workingFolder) {
        List<Subject> subjects = PageViews.holders(all, route);
        String path = SlashPaths.normalize(target);
        Optional<Path> file = LocalPaths.resolve(workingFolder, target);
        List<Function<Build, Stream<? extends Bundled>>> searches = List.of(
                build -> packages(build)
                        .filter(one ->
                                Stream.of(one.name(), one.label(), one.path()).anyMatch(path::equals)),
                build -> modules(build)
                        .filter(module ->
                                module.key().equals(target) || module.path().equals(path)),
                build -> modules(build)
                        .filter(module -> file.isPresent()
                                && file.equals(LocalPaths.resolve(build.root().orElse(null), module.path()))),
                build -> modules(build).filter(module -> endsWith(module.path(), path)),
                build -> ModuleGroup.of(build, path, file).stream());
        for (Function<Build, Stream<? extends Bundled>> search : searches) {
            List<Explanation> found = subjects.stream()
                    .flatMap(subject -> search.apply(subject.build())
                            .map(one -> new Explanation(
                                    subject, subjects.size() > 1, one, PageViews.named(subject, route))))
                    .toList();
            List<String> paths =
                    found.stream().map(one -> one.target().path()).distinct().toList();
            if (paths.size() > MOST_MATCHES && found.get(0).target() instanceof BundleModule) {
                throw new DoctorException("\"" + target + "\" fits " + paths.size() + " modules, such as "
                        + String.join(", ", paths.subList(0, MOST_SUGGESTIONS)) + ". Give more of the path.");
            }
            if (!found.isEmpty()) {
                return found;
            }
        }
        List<String> names = subjects.stream()
                .map(Subject::build)
                .flatMap(build -> Stream.concat(
                        packages(build).map(BundlePackage::name), modules(build).map(Bundled::path)))
                .toList();
        List<String> near = Nearest.to(path, names, MOST_SUGGESTIONS);
        throw new DoctorException("The build has no package or module \"" + target + "\"."
                + (near.isEmpty()
                        ? " `doctor analyze --format json` lists them."
                        : " Did you mean " + String.join(", ", near) + "?"));
    }

    private static boolean endsWith(String modulePath, String tail) {
        int dot = modulePath.lastIndexOf('.');
        return modulePath.endsWith("/" + tail)
                || (dot > 0 && ("/" + modulePath.substring(0, dot)).endsWith("/" + tail));
    }

    /** Includes packages that were shaken out whole, which the user may well ask about. */
    private static Stream<BundlePackage> packages(Build build) {
        return modules(build).flatMap(module -> module.owner().stream()).distinct();
    }

    private static Stream<BundleModule> modules(Build build) {
        return build.moduleGraph().modules().stream();
    }
}
