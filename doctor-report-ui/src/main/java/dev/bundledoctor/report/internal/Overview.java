package dev.bundledoctor.report.internal;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.graph.MissingDataException;
import java.util.Comparator;
import java.util.List;

/** A build's headline figures, as text. */
public record Overview(
        String label,
        String bundler,
        List<List<String>> entries,
        List<List<String>> packages,
        List<BuildError> errors) {
    private static final int MOST_PACKAGES = 20;

    static Overview of(String label, Build build) {
        return new Overview(
                label,
                build.bundler().name()
                        + build.bundler()
                                .version()
                                .map(version -> " " + version)
                                .orElse(""),
                MissingDataException.attempt(build.chunkGraph()::entries).orElse(List.of()).stream()
                        .map(entry -> List.of(
                                entry.name(),
                                entry.initialSize().toString(),
                                entry.asyncSize().toString()))
                        .toList(),
                MissingDataException.attempt(build.packageGraph()::packages).orElse(List.of()).stream()
                        .sorted(Comparator.comparingLong(one -> -one.size().rank()))
                        .limit(MOST_PACKAGES)
                        .map(one -> List.of(
                                one.label(),
                                one.size().toString(),
                                one.retainedSize().toString()))
                        .toList(),
                build.errors());
    }
}
