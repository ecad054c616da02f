package dev.bundledoctor.internal.check.diff;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.Bundled;
import dev.bundledoctor.graph.BundlerTrait;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Size;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

record Row<T>(
        String name,
        Optional<T> base,
        Optional<T> head,
        Optional<Size> baseSize,
        Optional<Size> headSize,
        Optional<Dependency> cause,
        Optional<String> remark,
        boolean isSourceExact)
        implements BuildDiff.Change<T> {
    /**
     * Chosen by judgement. New hashes shift a file's compressed size, and new ids or minified names shift the size of an
     * untouched module. A change of up to this many bytes, plus a thousandth for a file, is therefore not shown.
     */
    private static final int NOISE = 32;

    static <T> Row<T> of(Pairing.Pair<T> pair, Function<T, String> name, Function<T, Size> size) {
        return new Row<>(
                name.apply(pair.either()),
                pair.base(),
                pair.head(),
                pair.base().map(size),
                pair.head().map(size),
                Optional.empty(),
                Optional.empty(),
                true);
    }

    static Size difference(Optional<Size> base, Optional<Size> head) {
        return Size.byMeasure(
                measure -> head.map(size -> size.require(measure)).orElse(0L)
                        - base.map(size -> size.require(measure)).orElse(0L),
                measure -> Stream.concat(base.stream(), head.stream()).anyMatch(size -> size.isEstimated(measure)));
    }

    static <T> List<BuildDiff.Change<T>> largestFirst(Stream<Row<T>> rows) {
        return rows.map(row -> Map.entry(row, Math.abs(row.delta().rank())))
                .sorted(Map.Entry.<Row<T>, Long>comparingByValue()
                        .reversed()
                        .thenComparing(sized -> sized.getKey().name()))
                .<BuildDiff.Change<T>>map(Map.Entry::getKey)
                .toList();
    }

    @Override
    public Size delta() {
        return difference(baseSize, headSize);
    }

    Row<T> with(Optional<Dependency> blamed, Optional<String> said) {
        return new Row<>(name, base, head, baseSize, headSize, blamed, said, isSourceExact);
    }

    Row<T> in(Build build) {
        return new Row<>(
                name,
                base,
                head,
                baseSize,
                headSize,
                cause,
                remark,
                !build.traits().contains(BundlerTrait.SHAKEN_SOURCE_SIZES));
    }

    boolean differsAsFiles() {
        return kind() != BuildDiff.Kind.CHANGED
                || change(Measure.PARSED) != 0
                || Math.abs(change(Measure.GZIP))
                        > NOISE
                                + headSize.map(size -> size.bytes(Measure.GZIP).orElse(0))
                                                .orElse(0L)
                                        / 1000;
    }

    /**
     * Tells whether a module or a package changed. Compressed sizes do not count here, because a module's compressed
     * share shifts whenever anything else in its file changes.
     */
    boolean differsAsCode() {
        return kind() != BuildDiff.Kind.CHANGED
                || remark.isPresent()
                || hasOtherSource()
                || Math.abs(change(Measure.PARSED)) > NOISE
                || hasOtherCopies();
    }

    /**
     * Tells whether the source changed. Rollup's source sizes include the names that it chose in this build, so they
     * shift as parsed sizes do, and count only if the parsed size changed by more than the noise.
     */
    boolean hasOtherSource() {
        boolean isExact = isSourceExact || delta().bytes(Measure.PARSED).isEmpty();
        return change(Measure.SOURCE) != 0 && (isExact || Math.abs(change(Measure.PARSED)) > NOISE);
    }

    private boolean hasOtherCopies() {
        return base.orElse(null) instanceof Bundled before
                && head.orElse(null) instanceof Bundled now
                && before.chunks().size() != now.chunks().size()
                && change(Measure.PARSED) != 0;
    }

    private long change(Measure measure) {
        return delta().bytes(measure).orElse(0);
    }
}
