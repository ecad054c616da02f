package dev.bundledoctor.internal.read.ingest.esbuild;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.facts.Labels;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.facts.ModuleFacts.Name;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The modules and imports of a metafile. */
final class MetafileModules {
    private static final Pattern NAMESPACED = Pattern.compile("<|\\(disabled\\):|[\\w-]{2,}:");
    private static final Pattern ATTRIBUTES = Pattern.compile("(?<=\\.\\w{1,8})#[^/.]*$|\\?.*$| with \\{.*}$");

    private final Map<String, EsbuildMetafile.Input> inputs;
    private final Map<String, Name> inputNames = new HashMap<>();
    private final Map<Name, Long> sizes = new TreeMap<>(Name.ORDER);
    private final Map<Name, Integer> indexes = new HashMap<>();
    private final Map<String, Integer> inputIndexes = new HashMap<>();
    /** The inputs that survived tree-shaking. Every output lists its inputs, even those that add no byte to it. */
    private final Set<String> live = new HashSet<>();

    MetafileModules(Map<String, EsbuildMetafile.Input> inputs, Map<String, EsbuildMetafile.Output> outputs) {
        this.inputs = inputs;
        inputs.forEach((path, input) -> {
            sizes.put(inputNames.computeIfAbsent(path, MetafileModules::nameOf), input.bytes());
            input.imports().stream()
                    .filter(MetafileModules::leavesTheBundle)
                    .forEach(link -> sizes.put(externalName(path, link), 0L));
        });
        for (EsbuildMetafile.Output output : outputs.values()) {
            live.addAll(output.inputs().keySet());
            Optional.ofNullable(output.entryPoint()).ifPresent(live::add);
        }
        live.forEach(path -> sizes.putIfAbsent(inputNames.computeIfAbsent(path, MetafileModules::nameOf), 0L));
        sizes.keySet().forEach(name -> indexes.put(name, indexes.size()));
        inputNames.forEach((input, name) -> inputIndexes.put(input, index(name)));
    }

    int indexOf(String input) {
        return requireNonNull(inputIndexes.get(input));
    }

    List<ModuleFacts> facts(List<ChunkFacts> chunks) {
        Map<Integer, Set<Integer>> chunksByModule = new HashMap<>();
        for (int chunk = 0; chunk < chunks.size(); chunk++) {
            for (ChunkFacts.Unit unit : chunks.get(chunk).units()) {
                chunksByModule
                        .computeIfAbsent(unit.modules().get(0), unused -> new TreeSet<>())
                        .add(chunk);
            }
        }
        List<ModuleFacts> facts = new ArrayList<>();
        Map<Integer, BundleModule.Format> formats = new HashMap<>();
        inputs.forEach((path, input) -> formats.put(indexOf(path), input.format()));
        sizes.forEach((name, size) -> facts.add(ModuleFacts.plain(
                name,
                formats.getOrDefault(facts.size(), BundleModule.Format.UNKNOWN),
                size,
                List.copyOf(chunksByModule.getOrDefault(facts.size(), Set.of())))));
        return facts;
    }

    List<ImportFacts> imports() {
        Set<ImportFacts> imports = new LinkedHashSet<>();
        Set<String> leadsToLive = leadsToLive();
        inputs.forEach((path, input) -> {
            for (EsbuildMetafile.Link link : input.imports()) {
                if (leavesTheBundle(link)) {
                    Name target = externalName(path, link);
                    boolean isGlob = target.kind() == BundleModule.Kind.CONTEXT;
                    Dependency.Kind kind = isGlob ? Dependency.Kind.CONTEXT : kindOf(link);
                    imports.add(edge(indexOf(path), index(target), kind, link.request(), live.contains(path)));
                    if (isGlob) {
                        addGlobMatches(target, kindOf(link), imports);
                    }
                } else if (inputNames.containsKey(link.path()) && indexOf(path) != indexOf(link.path())) {
                    boolean isLive = leadsToLive.contains(link.path());
                    imports.add(edge(indexOf(path), indexOf(link.path()), kindOf(link), link.request(), isLive));
                }
            }
        });
        // The metafile has no positions, but lists a file's imports in source order, which a stable sort keeps.
        return imports.stream()
                .sorted(Comparator.comparingInt(ImportFacts::from))
                .toList();
    }

    /**
     * Returns the live inputs and all that import them, directly or not. A skipped barrel file is in no output, but the
     * files behind it are, so an import of the barrel still counts as live.
     */
    private Set<String> leadsToLive() {
        Map<String, List<String>> importers = new HashMap<>();
        inputs.forEach((path, input) -> input.imports()
                .forEach(link -> importers
                        .computeIfAbsent(link.path(), unused -> new ArrayList<>())
                        .add(path)));
        Set<String> found = new HashSet<>(live);
        Deque<String> pending = new ArrayDeque<>(live);
        while (!pending.isEmpty()) {
            importers.getOrDefault(pending.pop(), List.of()).stream()
                    .filter(found::add)
                    .forEach(pending::add);
        }
        return found;
    }

    /**
     * Links a glob to the files that it matches. esbuild lists an import with a computed path as an external pattern,
     * and gives the matched files no importer.
     */
    private void addGlobMatches(Name glob, Dependency.Kind kind, Set<ImportFacts> imports) {
        Predicate<String> matches = Glob.parse(glob.path())::matches;
        for (String input : inputs.keySet()) {
            if (matches.test(input)) {
                Dependency.Kind elementKind = kind.isLazy() ? kind : Dependency.Kind.CONTEXT;
                imports.add(edge(index(glob), indexOf(input), elementKind, "", live.contains(input)));
            }
        }
    }

    private int index(Name name) {
        return requireNonNull(indexes.get(name));
    }

    private static ImportFacts edge(int from, int to, Dependency.Kind kind, String request, boolean isLive) {
        return new ImportFacts(
                from,
                to,
                isLive ? List.of(to) : List.of(),
                new ImportFacts.Statement(kind, Labels.shorten(request), null),
                ImportFacts.Use.UNKNOWN);
    }

    private static boolean leavesTheBundle(EsbuildMetafile.Link link) {
        return link.isExternal() && !link.path().equals("<runtime>");
    }

    private static Name externalName(String importer, EsbuildMetafile.Link link) {
        if (link.path().startsWith(".") && link.path().contains("*")) {
            return new Name(SlashPaths.join(SlashPaths.parent(importer), link.path()), "", BundleModule.Kind.CONTEXT);
        }
        return new Name(Labels.shorten("external \"" + link.path() + "\""), "", BundleModule.Kind.EXTERNAL);
    }

    private static Name nameOf(String input) {
        if (input.startsWith("<data:") || input.startsWith("dataurl:")) {
            return new Name(Labels.shorten(input.replaceAll("^<|^dataurl:|>$", "")), "", BundleModule.Kind.DATA);
        }
        // Most inputs are plain paths, which can skip the slow regular expressions below.
        if (!SlashPaths.hasMarks(input)) {
            return Name.ofFile(SlashPaths.normalize(input));
        }
        if (NAMESPACED.matcher(input).lookingAt()) {
            return new Name(Labels.shorten(input), "", BundleModule.Kind.VIRTUAL);
        }
        Matcher attributes = ATTRIBUTES.matcher(input);
        int end = attributes.find() ? attributes.start() : input.length();
        return new Name(SlashPaths.normalize(input.substring(0, end)), input.substring(end), BundleModule.Kind.FILE);
    }

    private static Dependency.Kind kindOf(EsbuildMetafile.Link link) {
        return switch (link.kind()) {
            case "import-statement", "import-rule", "composes-from" -> Dependency.Kind.IMPORT;
            case "dynamic-import" -> Dependency.Kind.DYNAMIC_IMPORT;
            case "require-call" -> Dependency.Kind.REQUIRE;
            case "url-token" -> Dependency.Kind.URL;
            default -> Dependency.Kind.OTHER;
        };
    }
}
