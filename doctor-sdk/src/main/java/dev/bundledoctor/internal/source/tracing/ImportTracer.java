package dev.bundledoctor.internal.source.tracing;

import static java.util.stream.Collectors.groupingBy;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlerTrait;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.source.Sources;
import dev.bundledoctor.internal.source.skim.Declarations;
import dev.bundledoctor.internal.source.skim.WrittenImport;
import dev.bundledoctor.internal.tools.files.PackagePath;
import dev.bundledoctor.internal.tools.support.Parallel;
import dev.bundledoctor.js.Document;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Follows the imports of every module in a build's source maps. A file on the way that is in no map becomes a module in no
 * chunk. Of a barrel file that is free of side effects, only the names that are taken are followed.
 */
public final class ImportTracer {
    private static final List<String> WHOLE = List.of(Declarations.ALL);

    private record Export(String path, String name) {}

    private final BuildFacts build;
    private final Sources sources;
    private final List<ModuleFacts> modules;
    private final Map<String, List<Integer>> byPath = new LinkedHashMap<>();
    private final Set<String> shipped;
    private final RequestResolver resolver;
    private final Map<String, TracedFile> files = new ConcurrentHashMap<>();
    private final Map<Export, Set<String>> origins = new HashMap<>();
    private final List<ImportFacts> imports = new ArrayList<>();
    private final Set<ImportFacts> skipped = new HashSet<>();
    private final Set<String> reached = new LinkedHashSet<>();
    private final Set<String> queued = new HashSet<>();
    private final Deque<String> pending = new ArrayDeque<>();

    private ImportTracer(BuildFacts build, Sources sources) {
        this.build = build;
        this.sources = sources;
        this.modules = new ArrayList<>(build.modules());
        IntStream.range(0, modules.size())
                .forEach(module -> byPath.computeIfAbsent(modules.get(module).path(), unused -> new ArrayList<>())
                        .add(module));
        this.shipped = Set.copyOf(byPath.keySet());
        this.resolver = new RequestResolver(sources.project(), shipped);
    }

    /** Returns the build with imports, if it has modules and not a single import. */
    public static Optional<BuildFacts> trace(BuildFacts build, Sources sources) {
        return build.has(Build.Part.MODULES)
                        && !build.has(Build.Part.DEPENDENCIES)
                        && build.imports().isEmpty()
                        && build.recorded() == null
                ? Optional.of(new ImportTracer(build, sources).trace())
                : Optional.empty();
    }

    private BuildFacts trace() {
        List<String> paths = List.copyOf(byPath.keySet());
        paths.stream()
                .filter(path -> !PackagePath.isInstalled(path) && !isSkipped(path))
                .forEach(this::queue);
        drain();
        // What is left was added by a tool, or was built from a library's file that is not installed.
        List<String> strays = paths.stream()
                .filter(path -> PackagePath.isInstalled(path) && !reached.contains(path))
                .toList();
        Map<Optional<PackagePath>, List<String>> unmapped =
                reached.stream().filter(path -> !shipped.contains(path)).collect(groupingBy(PackagePath::of));
        strays.forEach(this::queue);
        drain();
        for (String stray : strays) {
            unmapped.getOrDefault(PackagePath.of(stray), List.of()).stream()
                    .limit(1)
                    .forEach(file -> link(file, stray));
        }
        skipped.stream()
                .filter(edge -> !queued.contains(modules.get(edge.from()).path()))
                .forEach(imports::add);
        imports.sort(ImportFacts.SOURCE_ORDER);
        Map<Build.Part, String> missing = new HashMap<>(build.missing());
        missing.remove(Build.Part.DEPENDENCIES);
        BuildFacts.Outcome told = build.outcome();
        return BuildFacts.of(
                build.maker(),
                build.folders(),
                new BuildFacts.Output(
                        build.assets(),
                        build.chunks(),
                        TracedEntries.of(build, sources.ownership(), imports),
                        build.site()),
                new BuildFacts.Graph(List.copyOf(modules), List.copyOf(imports), true),
                new BuildFacts.Outcome(
                        told.time(), told.builtAt(), told.errors(), told.hidesErrors(), missing, told.doubts()));
    }

    private void queue(String path) {
        if (queued.add(path)) {
            pending.add(path);
        }
    }

    private void drain() {
        while (!pending.isEmpty()) {
            List<String> wave = List.copyOf(pending);
            pending.clear();
            List<List<WrittenImport>> written =
                    Parallel.map(wave, path -> fileAt(path).imports());
            for (int at = 0; at < wave.size(); at++) {
                follow(wave.get(at), written.get(at));
            }
        }
    }

    private void follow(String path, List<WrittenImport> all) {
        for (WrittenImport written : all) {
            resolver.resolve(path, written.request(), written.form() == WrittenImport.Form.REQUIRE)
                    .ifPresent(target -> add(path, written, target));
        }
        if (!shipped.contains(path) && PackagePath.isInstalled(path)) {
            fileAt(path).origins(sources.project()).stream()
                    .filter(shipped::contains)
                    .distinct()
                    .forEach(origin -> {
                        // The file's own imports are the true ones, while its origins may still name types.
                        queued.add(origin);
                        reached.add(origin);
                        link(path, origin);
                    });
        }
    }

    private void add(String importer, WrittenImport written, String target) {
        List<String> names = written.form() == WrittenImport.Form.STATEMENT
                ? written.names().filter(some -> !some.isEmpty()).orElse(WHOLE)
                : WHOLE;
        Set<String> kept = new TreeSet<>();
        names.stream()
                .filter(name ->
                        PackagePath.isInstalled(target) || !fileAt(target).exportsAsType(name))
                .forEach(name -> kept.addAll(origins.computeIfAbsent(new Export(target, name), this::originsOf)));
        kept.forEach(this::queue);
        reached.addAll(kept);
        Dependency.Kind kind = switch (written.form()) {
            case DYNAMIC -> Dependency.Kind.DYNAMIC_IMPORT;
            case REQUIRE -> Dependency.Kind.REQUIRE;
            case STATEMENT, URL -> Dependency.Kind.IMPORT;
        };
        imports.add(new ImportFacts(
                modulesAt(importer).get(0),
                modulesAt(target).get(0),
                kept.stream().flatMap(path -> modulesAt(path).stream()).sorted().toList(),
                new ImportFacts.Statement(
                        kind, written.request(), null, written.names().orElse(null)),
                ImportFacts.Use.UNKNOWN));
    }

    private void link(String from, String to) {
        imports.add(new ImportFacts(
                modulesAt(from).get(0),
                modulesAt(to).get(0),
                List.copyOf(modulesAt(to)),
                new ImportFacts.Statement(Dependency.Kind.OTHER, "", null),
                ImportFacts.Use.UNKNOWN));
    }

    /** Returns the files that an import of one name keeps. */
    private Set<String> originsOf(Export wanted) {
        Set<String> found = new HashSet<>();
        Set<Export> seen = new HashSet<>(Set.of(wanted));
        Deque<Export> open = new ArrayDeque<>(seen);
        while (!open.isEmpty()) {
            Export export = open.pop();
            behind(export)
                    .ifPresentOrElse(
                            next -> next.stream().filter(seen::add).forEach(open::add), () -> found.add(export.path()));
        }
        return found.isEmpty() ? Set.of(wanted.path()) : found;
    }

    /** Returns where a barrel file that the bundler skips may have a name from. A file that has the name itself gives nothing. */
    private Optional<List<Export>> behind(Export export) {
        String path = export.path();
        return Optional.of(path)
                .filter(barrel -> !export.name().equals(Declarations.ALL) && isSkipped(barrel))
                .flatMap(barrel -> fileAt(barrel).declarations())
                .filter(barrel -> !barrel.hasBareImport() || sources.project().isDeclaredPure(path))
                .filter(barrel -> !barrel.exports().contains(export.name())
                        || barrel.passedOn().containsKey(export.name()))
                .map(barrel -> barrel.exports().contains(export.name())
                        ? Stream.ofNullable(barrel.passedOn().get(export.name()))
                        : barrel.stars().stream().map(star -> new Declarations.Origin(star, export.name())))
                .map(candidates -> candidates
                        .flatMap(origin -> passOn(path, origin).stream())
                        .filter(this::mayExist)
                        .toList());
    }

    /** A skipped barrel's import is on record, but keeps nothing. */
    private Optional<Export> passOn(String barrel, Declarations.Origin origin) {
        Optional<String> target = resolver.resolve(barrel, origin.request(), false);
        target.ifPresent(path -> skipped.add(new ImportFacts(
                modulesAt(barrel).get(0),
                modulesAt(path).get(0),
                List.of(),
                new ImportFacts.Statement(Dependency.Kind.REEXPORT, origin.request(), null),
                ImportFacts.Use.UNKNOWN)));
        return target.map(path -> new Export(path, origin.name()));
    }

    /** Bundlers find out by themselves that a barrel of the user's does nothing, and trust a library only if it says so. */
    private boolean isSkipped(String path) {
        return !build.maker().has(BundlerTrait.LOADS_WHOLE_BARRELS)
                && (PackagePath.isInstalled(path)
                        ? sources.project().isDeclaredPure(path)
                        : !shipped.contains(path) || isNextBarrel(path));
    }

    /** Turbopack maps a few bytes to a barrel file, although that has no code. */
    private boolean isNextBarrel(String path) {
        return "Next.js".equals(build.site().framework()) && fileAt(path).onlyPassesOn();
    }

    private boolean mayExist(Export export) {
        return export.name().equals(Declarations.ALL)
                || fileAt(export.path())
                        .declarations()
                        .map(declared -> declared.exports().contains(export.name())
                                || !declared.stars().isEmpty()
                                || export.name().equals("default"))
                        .orElse(true);
    }

    private TracedFile fileAt(String path) {
        return files.computeIfAbsent(
                path,
                unused -> new TracedFile(
                        path,
                        () -> shipped.contains(path)
                                ? sources.texts().source(modulesAt(path).get(0)).map(Document::content)
                                : sources.project().text(path)));
    }

    private List<Integer> modulesAt(String path) {
        return byPath.computeIfAbsent(path, unused -> {
            modules.add(ModuleFacts.plain(ModuleFacts.Name.ofFile(path), BundleModule.Format.UNKNOWN, 0, List.of()));
            return List.of(modules.size() - 1);
        });
    }
}
