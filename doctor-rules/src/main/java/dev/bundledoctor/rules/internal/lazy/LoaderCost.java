package dev.bundledoctor.rules.internal.lazy;

import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.rules.internal.advice.Toolchain;
import dev.bundledoctor.rules.internal.lazy.code.Flavour;
import dev.bundledoctor.rules.internal.lazy.code.OwnFiles;
import dev.bundledoctor.rules.internal.lazy.code.Wait;
import java.util.Comparator;

/** What a framework's code for lazy components costs a page that does not have it yet. The plain bytes come from rebuilds, and a third or so of them is taken to be left after compression. */
enum LoaderCost {
    NONE(0, 0),
    /** That is 3.2 kB with Next.js 15 and webpack, and 4.6 kB with Next.js 16 and Turbopack. */
    NEXT_DYNAMIC(4_000, 1_300),
    VUE_ASYNC_COMPONENT(1_600, 600),
    ANGULAR_DEFER(12_000, 4_000),
    /** The edit's own small component. */
    WHEN_NEAR(350, 150);

    private final long bytes;
    private final long compressedBytes;

    LoaderCost(long bytes, long compressedBytes) {
        this.bytes = bytes;
        this.compressedBytes = compressedBytes;
    }

    static LoaderCost of(Decision decision, Start start, OwnFiles files) {
        return decision.links().stream()
                .flatMap(link -> link.waits()
                        .filter(wait -> wait.kind() == Wait.Kind.COMPONENT)
                        .map(wait -> of(wait, Flavour.of(link.first(), files), start, files)))
                .max(Comparator.comparingLong(cost -> cost.bytes))
                .orElse(NONE);
    }

    Size takenFrom(Size saved) {
        return this == NONE
                ? saved
                : Size.byMeasure(
                                measure -> Math.max(
                                        0,
                                        saved.require(measure)
                                                - (measure == Measure.GZIP || measure == Measure.BROTLI
                                                        ? compressedBytes
                                                        : bytes)),
                                saved::isEstimated)
                        .withAccuracy(saved::accuracy);
    }

    private static LoaderCost of(Wait wait, Flavour flavour, Start start, OwnFiles files) {
        if (flavour == Flavour.ANGULAR) {
            return mentions(start, "@defer") ? NONE : ANGULAR_DEFER;
        }
        if (wait.isBelowFold()) {
            return WHEN_NEAR;
        }
        if (flavour == Flavour.VUE) {
            return files.ships("@vue/runtime-core")
                            && Toolchain.of(files.build()) != Toolchain.NUXT
                            && !mentions(start, "defineAsyncComponent")
                    ? VUE_ASYNC_COMPONENT
                    : NONE;
        }
        return flavour == Flavour.NEXT
                        && start.modules().stream()
                                .noneMatch(module -> !module.isOwnCode()
                                        && module.path().matches(".*/shared/lib/(app-)?dynamic\\.[jt]sx?"))
                ? NEXT_DYNAMIC
                : NONE;
    }

    private static boolean mentions(Start start, String word) {
        return start.modules().stream()
                .anyMatch(
                        module -> module.isOwnCode() && OwnFiles.textOf(module).contains(word));
    }
}
