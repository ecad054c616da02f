package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.MissingDataException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What replaces a package: a lighter one, or a feature that the build's browsers have. */
public final class Replacements {
    /**
     * The advice for one package.
     *
     * @param bytes what comes in its place, minified
     */
    public record Replacement(long bytes, String advice) {}

    private final Map<String, List<String>> lighter = DataTable.byFirstColumn("lighter");
    private final Map<String, List<String>> natives = DataTable.byFirstColumn("natives");
    private final Build build;

    public Replacements(Build build) {
        this.build = build;
    }

    public Optional<Replacement> of(String packageName) {
        return Optional.ofNullable(lighter.get(packageName))
                .map(row -> new Replacement(Long.parseLong(row.get(1)), row.get(2)))
                .or(() -> Optional.ofNullable(natives.get(packageName))
                        .filter(row -> !Polyfills.isPolyfill(packageName)
                                && MissingDataException.attempt(() -> Targets.ofProject(build)
                                                .map(targets -> targets.have("npm:" + packageName))
                                                .orElse(true))
                                        .orElse(false))
                        .map(row -> new Replacement(0, "Use `" + row.get(1) + "`, which browsers have.")));
    }
}
