package dev.bundledoctor.internal.write.format;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.tools.support.Sizes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The bytes that each owner in CODEOWNERS answers for. */
final class OwnerTable {
    static final List<String> HEADINGS = List.of("Owner", "parsed", "gzip");

    private OwnerTable() {}

    /** Adds up each owner's bytes over some builds, and returns the largest first. */
    static List<Map.Entry<String, Size>> of(List<? extends Build> builds) {
        Map<String, List<Size>> sizes = new TreeMap<>();
        builds.forEach(build -> build.sizeByOwner()
                .forEach((owner, size) -> sizes.computeIfAbsent(owner, unused -> new ArrayList<>())
                        .add(size)));
        return List.copyOf(Sizes.largestFirst(sizes).entrySet());
    }

    static List<String> row(Map.Entry<String, Size> owner) {
        return List.of(
                owner.getKey(),
                Table.cell(owner.getValue(), Measure.PARSED),
                Table.cell(owner.getValue(), Measure.GZIP));
    }
}
