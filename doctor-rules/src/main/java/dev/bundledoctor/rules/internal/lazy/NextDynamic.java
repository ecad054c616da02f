package dev.bundledoctor.rules.internal.lazy;

import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.rules.internal.advice.Toolchain;
import dev.bundledoctor.rules.internal.lazy.code.OwnFiles;
import dev.bundledoctor.rules.internal.lazy.code.Wait;

/** What {@code next/dynamic} itself costs a page that does not have it yet. */
final class NextDynamic {
    /** Measured by rebuilds: 3.2 kB with Next.js 15 and webpack, and 4.6 kB with Next.js 16 and Turbopack. */
    private static final long BYTES = 4_000;

    private static final long COMPRESSED_BYTES = 1_300;

    private NextDynamic() {}

    static boolean isAddedBy(Decision decision, Start start, OwnFiles files) {
        return Toolchain.of(files.build()) == Toolchain.NEXT
                && decision.links().stream().flatMap(Link::waits).anyMatch(wait -> wait.kind() == Wait.Kind.COMPONENT)
                && start.modules().stream()
                        .noneMatch(module ->
                                !module.isOwnCode() && module.path().matches(".*/shared/lib/(app-)?dynamic\\.[jt]sx?"));
    }

    static Size takenFrom(Size saved) {
        return Size.byMeasure(
                        measure -> Math.max(
                                0,
                                saved.require(measure)
                                        - (measure == Measure.GZIP || measure == Measure.BROTLI
                                                ? COMPRESSED_BYTES
                                                : BYTES)),
                        saved::isEstimated)
                .withAccuracy(saved::accuracy);
    }
}
