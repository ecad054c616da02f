package dev.bundledoctor.internal.attribution;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.internal.emitted.ModuleFunctions;
import dev.bundledoctor.internal.emitted.RuntimeExtent;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.tools.lexer.JsLexer;
import dev.bundledoctor.internal.tools.sourcemap.MapLink;
import dev.bundledoctor.internal.tools.sourcemap.SourceMap;
import dev.bundledoctor.internal.tools.sourcemap.SourceRuns;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.Parallel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Shares out one script or style sheet. The module table says which module or concatenation each stretch belongs to,
 * and the source map, if there is one, says which member.
 */
final class Attribution {
    /** A stretch of the file, and the modules that it may hold. */
    private record Region(int end, List<Integer> members, boolean isFunction, String remainder) {}

    /**
     * Chosen for speed. A rule often waits for one large file, so a second core finds its module table while the map is
     * read.
     */
    private static final int SHARED_FROM_BYTES = 1_000_000;

    private final BuildFacts build;
    private final AssetFacts asset;
    private final byte[] code;
    private final List<ChunkFacts.Unit> units;
    private final Optional<InlinedStyles> styles;
    private final Shares shares = new Shares();
    private final Layout.Builder places = new Layout.Builder();

    Attribution(BuildFacts build, AssetFacts asset, List<ChunkFacts.Unit> units, byte[] code) {
        this.build = build;
        this.asset = asset;
        this.units = units;
        this.code = code;
        boolean isOneScope = asset.type() == AssetType.JS && units.stream().allMatch(unit -> unit.id() == null);
        this.styles = isOneScope ? InlinedStyles.in(code, build, modulesOf(units)) : Optional.empty();
    }

    /** Returns where the modules are in the file. Use it only after the bytes have been shared out. */
    Supplier<Optional<Layout>> layout() {
        return places.later(shares);
    }

    Shares withoutMap() {
        int start = 0;
        for (Region region : regions()) {
            if (region.members().isEmpty()) {
                shares.addRemainder(region.remainder(), region.end() - start);
            } else {
                boolean isGuessed = !region.isFunction() && asset.type() == AssetType.JS;
                shares.apportion(region.end() - start, region.members(), this::sourceSize, isGuessed);
            }
            places.spread(region.end(), region.members(), this::sourceSize);
            start = region.end();
        }
        return shares;
    }

    Shares withMap(SourceMap map) throws IOException {
        Lazy<List<Region>> table = new Lazy<>(this::regions);
        if (code.length >= SHARED_FROM_BYTES) {
            Parallel.ahead(table::get);
        }
        SourceRuns runs = SourceRuns.of(map, code);
        MappedRegions mapped = new MappedRegions(build, asset, modulesOf(units), map.sources(), shares);
        List<Region> regions = table.get();
        // The source map separates the runtime from an inlined entry better than the shape of the code does.
        List<Integer> inlined = regions.stream()
                .filter(region -> !region.isFunction())
                .flatMap(region -> region.members().stream())
                .distinct()
                .toList();
        Lazy<OmittedModules> omitted = new Lazy<>(() -> new OmittedModules(scriptUnits(), mapped::isMapped));
        ComponentHeads heads = new ComponentHeads(build, code, runs, mapped);
        Map<Integer, Long> outside = new TreeMap<>();
        int at = 0;
        int run = 0;
        for (Region region : regions) {
            if (isStyles(region)) {
                shares.apportion(region.end() - at, region.members(), this::sourceSize, false);
                places.spread(region.end(), region.members(), this::sourceSize);
                at = region.end();
                while (run + 1 < runs.count() && runs.end(run) <= at) {
                    run++;
                }
                continue;
            }
            boolean isOutside = !region.isFunction() && !region.remainder().equals(Shares.MAP_LINK);
            Map<Integer, Long> byOrigin = isOutside ? outside : new TreeMap<>();
            Set<Integer> members = new HashSet<>(isOutside ? inlined : region.members());
            boolean isOne = !isOutside && members.size() == 1;
            while (at < region.end()) {
                int end = Math.min(runs.end(run), region.end());
                int origin =
                        runs.isLiteral(run) ? mapped.originOfLiteral(runs, run, end - at, members) : runs.origin(run);
                int owner = isOne ? region.members().get(0) : mapped.moduleOf(origin, members);
                int tokenEnd =
                        isOutside && asset.type() == AssetType.JS && runs.isTail(run) ? afterToken(at, end) : end;
                List<Integer> swallowed = end - tokenEnd >= SourceRuns.LEAST_TAIL_BYTES
                        ? omitted.get().after(owner)
                        : List.of();
                boolean mayHoldHead =
                        asset.type() == AssetType.JS && !isOne && swallowed.isEmpty() && end == runs.end(run);
                int ownEnd = mayHoldHead
                        ? heads.startIn(run, at, members)
                        : Math.max(tokenEnd, end - mostBytesOf(swallowed));
                byOrigin.merge(origin, (long) ownEnd - at, Long::sum);
                places.add(ownEnd, owner);
                if (ownEnd < end && mayHoldHead) {
                    int component = SourceRuns.originOf(SourceRuns.sourceOf(runs.origin(run + 1)));
                    byOrigin.merge(component, (long) heads.share(run, ownEnd, members, places), Long::sum);
                } else if (ownEnd < end) {
                    // If the stretch ends with a line, the omitted code may continue on the next, unmapped lines.
                    mapped.giveFound(swallowed, end - ownEnd, code[end - 1] != '\n');
                    places.spread(end, swallowed, this::sourceSize);
                }
                run += end == runs.end(run) ? 1 : 0;
                at = end;
            }
            long length = isOutside
                    ? 0
                    : byOrigin.values().stream().mapToLong(Long::longValue).sum();
            if (region.members().isEmpty() || isOutside) {
                shares.addRemainder(region.remainder(), length);
            } else if (region.members().size() == 1) {
                shares.add(region.members().get(0), length, false);
            } else {
                mapped.share(byOrigin, region.members());
            }
        }
        mapped.share(outside, inlined);
        return shares;
    }

    /** A script with inlined styles has no module table, so they are its only region with known bounds. */
    private boolean isStyles(Region region) {
        return region.isFunction() && styles.isPresent();
    }

    /** Returns the units that have code outside the inlined styles. */
    private List<ChunkFacts.Unit> scriptUnits() {
        return styles.map(inlined -> inlined.scriptsAmong(units, build)).orElse(units);
    }

    private static List<Integer> modulesOf(List<ChunkFacts.Unit> some) {
        return some.stream().flatMap(unit -> unit.modules().stream()).toList();
    }

    private int afterToken(int start, int limit) {
        JsLexer lexer = new JsLexer(code, start, limit);
        lexer.next();
        return lexer.end;
    }

    /**
     * Returns the most bytes that these modules can take in the file. Rollup reports a module's size as it is rendered,
     * and a minifier never makes it longer.
     */
    private int mostBytesOf(List<Integer> modules) {
        long bytes = 0;
        for (int module : modules) {
            bytes += sourceSize(module);
        }
        return (int) Math.min(bytes, code.length);
    }

    private List<Region> regions() {
        int limit = MapLink.in(code).start();
        Map<String, ChunkFacts.Unit> byId = new HashMap<>();
        units.stream().filter(unit -> unit.id() != null).forEach(unit -> byId.put(unit.id(), unit));
        boolean mayHaveTable = asset.type() == AssetType.JS && !byId.isEmpty();
        List<ModuleFunctions.Span> table = mayHaveTable ? ModuleFunctions.find(code, limit, byId.keySet()) : List.of();
        Set<String> found = table.stream().map(ModuleFunctions.Span::id).collect(toSet());
        List<Integer> inlined = scriptUnits().stream()
                .filter(unit -> !found.contains(unit.id()))
                .flatMap(unit -> unit.modules().stream())
                .filter(module -> build.modules().get(module).kind() != BundleModule.Kind.FEDERATION)
                .distinct()
                .toList();
        List<Region> regions = new ArrayList<>();
        int tableEnd = 0;
        if (!table.isEmpty()) {
            int tableStart = table.get(0).start();
            boolean runtimeLeads = RuntimeExtent.end(code, 0, tableStart) > 0;
            regions.add(new Region(tableStart, List.of(), false, runtimeLeads ? Shares.RUNTIME : Shares.WRAPPERS));
        }
        for (ModuleFunctions.Span span : table) {
            ChunkFacts.Unit unit = byId.get(span.id());
            regions.add(new Region(span.end(), unit == null ? List.of() : unit.modules(), true, Shares.UNATTRIBUTED));
            tableEnd = span.end();
        }
        int runtimeEnd = mayHaveTable ? RuntimeExtent.end(code, tableEnd, limit) : 0;
        regions.add(new Region(runtimeEnd, List.of(), false, Shares.RUNTIME));
        String rest = runtimeEnd > tableEnd ? Shares.RUNTIME : table.isEmpty() ? Shares.UNATTRIBUTED : Shares.WRAPPERS;
        styles.ifPresent(text -> {
            // The modules' function declarations may have been hoisted above the styles.
            regions.add(new Region(text.start(), inlined, false, rest));
            regions.add(new Region(text.end(), text.sheets(), true, Shares.UNATTRIBUTED));
        });
        regions.add(new Region(limit, inlined, false, rest));
        regions.add(new Region(code.length, List.of(), false, Shares.MAP_LINK));
        return regions;
    }

    private long sourceSize(int module) {
        return build.modules().get(module).sourceSize();
    }
}
