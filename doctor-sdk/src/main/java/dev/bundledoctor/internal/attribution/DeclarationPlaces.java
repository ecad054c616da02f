package dev.bundledoctor.internal.attribution;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.internal.emitted.Emitted;
import dev.bundledoctor.internal.emitted.SourceNames;
import dev.bundledoctor.internal.emitted.compress.Cuts;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.source.skim.Declarations;
import dev.bundledoctor.internal.source.texts.ModuleTexts;
import dev.bundledoctor.internal.tools.sourcemap.SourceMap;
import dev.bundledoctor.internal.tools.sourcemap.SourceRuns;
import dev.bundledoctor.internal.tools.support.Encodings;
import dev.bundledoctor.internal.tools.support.IntList;
import dev.bundledoctor.js.Document;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the bytes in the assets that each of a module's declarations became, through the source maps. */
public final class DeclarationPlaces {
    private static final int NUMBERS_PER_SEGMENT = 4;
    private static final Pattern GETTER =
            Pattern.compile("[\\w$]++:(?:\\(\\)=>[\\w$.]++|function\\(\\)\\{return [\\w$.]++}),?");
    private static final Pattern EXPORT_TABLE = Pattern.compile("\\.d\\([\\w$]++,\\{((?:" + GETTER + ")++)}");

    private final Emitted emitted;
    private final ModuleTexts texts;
    /**
     * The mapped segments, by asset and source path. Each segment is four numbers: its start and end in the asset, and
     * its line and column in the source.
     */
    private final Map<Integer, Map<String, IntList>> segments = new ConcurrentHashMap<>();

    private final Map<List<Integer>, Optional<List<List<Cuts.Cut>>>> places = new ConcurrentHashMap<>();

    private final Map<List<Integer>, Optional<Cuts>> namespaces = new ConcurrentHashMap<>();
    private final Map<Integer, List<List<Cuts.Cut>>> exportTables = new ConcurrentHashMap<>();

    public DeclarationPlaces(Emitted emitted, ModuleTexts texts) {
        this.emitted = emitted;
        this.texts = texts;
    }

    /** Returns, for each of a module's declarations, its stretches in an asset. That needs a source map that names the module. */
    public Optional<List<List<Cuts.Cut>>> of(int asset, int module, Declarations declarations) {
        return places.computeIfAbsent(
                List.of(asset, module),
                unused -> Optional.ofNullable(segments.computeIfAbsent(asset, this::read)
                                .get(emitted.build().modules().get(module).path()))
                        .flatMap(own -> texts.source(module).map(source -> sortIntoUnits(own, source, declarations))));
    }

    /**
     * Finds the object that a bundler writes for a module whose namespace is used as a value, such as {@code
     * {__proto__:null,Add:a,Back:b}} or {@code {Add:()=>a,Back:()=>b}}. No source map leads to it.
     */
    public Optional<Cuts> namespaceOf(int asset, int module, Declarations declarations) {
        return namespaces.computeIfAbsent(
                List.of(asset, module),
                unused -> declarations.exports().stream()
                        .min(Comparator.naturalOrder())
                        .flatMap(first -> findObject(asset, first, declarations.exports())));
    }

    /**
     * Finds as many of a module's getters as it loses exports. webpack and Rspack write one for each export that is used
     * from another function, as in {@code n.d(t,{a:()=>x,b:()=>y})}. Their names are minified, so any of them stands for
     * a lost one.
     *
     * @param users the modules that took the lost exports
     */
    public Optional<Cuts> gettersOf(int asset, int module, List<Integer> users, long count) {
        boolean hasGetters = emitted.placement().unitsIn(asset).stream()
                .anyMatch(unit -> unit.id() != null
                        && unit.modules().contains(module)
                        && !unit.modules().containsAll(users));
        IntList own = segments.computeIfAbsent(asset, this::read)
                .get(emitted.build().modules().get(module).path());
        if (!hasGetters || own == null || own.isEmpty()) {
            return Optional.empty();
        }
        int first = own.get(0);
        int last = own.get(own.size() - NUMBERS_PER_SEGMENT);
        return exportTables.computeIfAbsent(asset, this::findExportTables).stream()
                .filter(getters -> getters.size() >= count)
                .min(Comparator.comparingInt(getters -> Math.max(
                        first - getters.get(getters.size() - 1).end(),
                        getters.get(0).start() - last)))
                .map(getters -> Cuts.of(getters.stream().limit(count)));
    }

    private List<List<Cuts.Cut>> findExportTables(int asset) {
        String code = textOf(asset).orElse("");
        return EXPORT_TABLE
                .matcher(code)
                .results()
                .map(table -> GETTER.matcher(code)
                        .region(table.start(1), table.end(1))
                        .results()
                        .map(getter -> new Cuts.Cut(getter.start(), getter.end()))
                        .toList())
                .toList();
    }

    private Optional<String> textOf(int asset) {
        return MissingDataException.attempt(() -> new String(emitted.files().read(emitted.asset(asset)), ISO_8859_1));
    }

    private Optional<Cuts> findObject(int asset, String firstKey, Set<String> keys) {
        Pattern object = Pattern.compile("\\{(?:__proto__:null,)?(" + Pattern.quote(firstKey) + ":[\\w$:,()=>]++)}");
        return textOf(asset)
                .flatMap(code -> object.matcher(code)
                        .results()
                        .filter(found -> Stream.of(found.group(1).split(","))
                                .map(member -> member.replaceFirst(":.*", ""))
                                .collect(toSet())
                                .equals(keys))
                        .findFirst())
                .map(found -> new Cuts(List.of(new Cuts.Cut(found.start(), found.end()))));
    }

    private static List<List<Cuts.Cut>> sortIntoUnits(IntList own, Document source, Declarations declarations) {
        long[] starts = new long[declarations.units().size()];
        long[] ends = new long[starts.length];
        byte[] bytes = source.content().getBytes(UTF_8);
        long place = 0;
        for (int at = 0, unit = 0; unit < starts.length; at++) {
            if (at == declarations.units().get(unit).end()) {
                ends[unit++] = place;
            }
            if (unit < starts.length && at == declarations.units().get(unit).start()) {
                starts[unit] = place;
            }
            int next = at < bytes.length ? bytes[at] : 0;
            // Declarations are at offsets in UTF-8, and a map's columns count UTF-16 units.
            place = next == '\n'
                    ? placeOf((int) (place >> Integer.SIZE) + 1, 0)
                    : place + Encodings.unitsStartedBy(next);
        }
        List<List<Cuts.Cut>> cuts = Stream.<List<Cuts.Cut>>generate(ArrayList::new)
                .limit(starts.length)
                .toList();
        for (int segment = 0; segment < own.size(); segment += NUMBERS_PER_SEGMENT) {
            long origin = placeOf(own.get(segment + 2), own.get(segment + 3));
            int found = Arrays.binarySearch(starts, origin);
            int unit = found >= 0 ? found : -found - 2;
            if (unit >= 0 && origin < ends[unit]) {
                cuts.get(unit).add(new Cuts.Cut(own.get(segment), own.get(segment + 1)));
            }
        }
        return cuts.stream().map(some -> Cuts.of(some.stream()).all()).toList();
    }

    private static long placeOf(int line, int column) {
        return (long) line << Integer.SIZE | column;
    }

    private Map<String, IntList> read(int index) {
        AssetFacts asset = emitted.asset(index);
        Map<String, IntList> byPath = new HashMap<>();
        try {
            byte[] code = emitted.files().read(asset);
            Optional<SourceMap> map = emitted.files().map(asset, code, false);
            if (map.isPresent()) {
                SourceNames names = emitted.placement().namesIn(index);
                List<IntList> bySource = map.get().sources().stream()
                        .map(source ->
                                byPath.computeIfAbsent(names.match(source).orElse(""), unused -> new IntList()))
                        .toList();
                IntList[] open = {new IntList()};
                SourceRuns.forEachSegment(map.get(), code, (offset, source, line, column) -> {
                    if (!open[0].isEmpty()) {
                        open[0].set(open[0].size() - 3, offset);
                    }
                    open[0] = source < 0 ? new IntList() : bySource.get(source);
                    open[0].add(offset);
                    open[0].add(offset);
                    open[0].add(line);
                    open[0].add(column);
                });
            }
        } catch (IOException | MissingDataException unusable) {
            return Map.of();
        }
        return byPath;
    }
}
