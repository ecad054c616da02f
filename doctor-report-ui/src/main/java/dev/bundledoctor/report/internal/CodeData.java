package dev.bundledoctor.report.internal;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.js.Document;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Writes the modules' sources and shipped code, in blocks small enough to unpack on a click. */
final class CodeData {
    private static final int BLOCK_CHARACTERS = 300_000;

    private final Numbering numbers;
    private final int build;
    private final List<Page> loads;
    private final Writer to;
    private final ShippedText shipped;
    private final Set<BundleModule> written = new HashSet<>();
    private final Map<Integer, List<?>> block = new LinkedHashMap<>();
    private long characters;

    CodeData(Numbering numbers, int build, Writer to) {
        this.numbers = numbers;
        this.build = build;
        this.loads = new PageRows(numbers).distinct();
        this.to = to;
        this.shipped = new ShippedText(numbers.assets);
    }

    /** A module with several copies is shown by its first. */
    void write() throws IOException {
        for (Asset asset : numbers.assets) {
            boolean holdsCode = asset.type() == AssetType.JS || asset.type() == AssetType.CSS;
            for (Asset.ShippedCode code : Known.list(() -> holdsCode ? asset.shippedCode() : List.of())) {
                add(code.module(), code.source(), asset.name(), code.pieces());
            }
        }
        for (BundleModule module : numbers.modules) {
            boolean isWanted = !written.contains(module) && (module.isShipped() || module.isOwnCode());
            // A picture read as text is no source.
            Optional<Document> source =
                    isWanted ? module.source().filter(text -> text.content().indexOf('\0') < 0) : Optional.empty();
            if (source.isPresent()) {
                add(module, source.get(), "", List.of());
            }
        }
        flush();
    }

    private void add(BundleModule module, Document source, String file, List<Asset.ShippedCode.Piece> pieces)
            throws IOException {
        if (written.add(module)) {
            block.put(
                    numbers.of(module),
                    List.of(
                            numbers.of(module),
                            source.content(),
                            file,
                            pieces.stream()
                                    .map(piece -> List.of(
                                            piece.origin().line(),
                                            piece.origin().column(),
                                            piece.text())),
                            unusedLinesOf(module),
                            stretchesOf(file.isEmpty() ? List.of() : GoneLines.of(source, pieces, shipped))));
            characters += source.content().length();
            if (characters > BLOCK_CHARACTERS) {
                flush();
            }
        }
    }

    /** Returns, for each load that holds the module and whose coverage is known, its number and the first and last line of each stretch that did not run. */
    private List<?> unusedLinesOf(BundleModule module) {
        List<List<?>> rows = new ArrayList<>();
        for (int load = 0; load < loads.size(); load++) {
            Page page = loads.get(load);
            if (page.unused().isPresent()
                    && page.assets().stream().anyMatch(file -> !Collections.disjoint(file.chunks(), module.chunks()))) {
                rows.add(List.of(
                        load,
                        stretchesOf(Known.list(() -> page.unused().orElseThrow().linesOf(module)))));
            }
        }
        return rows;
    }

    private static List<Integer> stretchesOf(List<Integer> lines) {
        List<Integer> bounds = new ArrayList<>();
        for (int line : lines) {
            if (!bounds.isEmpty() && bounds.get(bounds.size() - 1) == line - 1) {
                bounds.set(bounds.size() - 1, line);
            } else {
                bounds.addAll(List.of(line, line));
            }
        }
        return bounds;
    }

    private void flush() throws IOException {
        if (!block.isEmpty()) {
            to.append("<script type=\"application/gzip\" data-code=\"" + build + "\" data-modules=\"")
                    .append(block.keySet().stream().map(String::valueOf).collect(joining(" ")))
                    .append("\">")
                    .append(Packed.of(out -> PageJson.write(block.values().stream(), out)))
                    .append("</script>\n");
        }
        block.clear();
        characters = 0;
    }
}
