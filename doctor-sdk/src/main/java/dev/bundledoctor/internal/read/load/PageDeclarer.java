package dev.bundledoctor.internal.read.load;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.AssetTypes;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.facts.PageFacts;
import dev.bundledoctor.internal.facts.SiteFacts;
import dev.bundledoctor.internal.read.pages.Site;
import dev.bundledoctor.internal.read.pages.Visit;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.tools.support.Nearest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out the files of the config's routes in one build. */
record PageDeclarer(BuildFacts build, ProjectFiles project, Optional<Site> site, boolean isLenient) {

    /**
     * Adds the declared routes to the build's pages. If {@code isLenient}, a route with an unknown module is skipped,
     * because a base build may be older than that module.
     */
    BuildFacts add(Map<String, List<String>> declared) {
        if (declared.isEmpty() || build.recorded() != null || build.maker().target() == Build.Target.SERVER) {
            return build;
        }
        SortedMap<String, PageFacts> pages = new TreeMap<>();
        build.site().pages().forEach(page -> pages.put(page.route(), page));
        Map<String, Integer> indexes = new HashMap<>();
        IntStream.range(0, build.modules().size())
                .filter(module -> !build.modules().get(module).chunks().isEmpty()
                        || !build.importsOf(module).isEmpty())
                .forEach(module -> indexes.putIfAbsent(
                        project.shown(build.modules().get(module).path()), module));
        Set<String> built = build.assets().stream()
                .filter(asset -> asset.type() == AssetType.JS || asset.type() == AssetType.CSS)
                .map(AssetFacts::name)
                .collect(toSet());
        String gap = build.missing().get(Build.Part.MODULES);
        // Patterns go last, so that they also match the routes that exist only in the config.
        for (String key : declared.keySet().stream()
                .sorted(Comparator.comparing(route -> route.contains("**")))
                .toList()) {
            List<String> named = requireNonNull(declared.get(key));
            List<String> paths = named.stream()
                    .filter(path -> indexes.containsKey(path) || !built.contains(path))
                    .toList();
            List<String> ownFiles =
                    named.stream().filter(path -> !paths.contains(path)).toList();
            Optional<String> unknown =
                    paths.stream().filter(path -> !indexes.containsKey(path)).findFirst();
            Map<List<String>, List<String>> filesByHost = new HashMap<>();
            for (String route : isLenient && unknown.isPresent() ? List.<String>of() : routesFor(key, pages)) {
                Optional<PageFacts> host = hostOf(route, pages);
                if (unknown.isPresent()) {
                    String reason = gap != null
                            ? gap
                            : "The build has no module " + unknown.get() + "."
                                    + Nearest.hint(unknown.get(), indexes.keySet());
                    pages.put(
                            route,
                            new PageFacts(
                                    route,
                                    List.of(),
                                    Map.of(),
                                    PageFacts.Uncounted.NONE,
                                    "The page " + key + " in the config cannot be measured. " + reason,
                                    null));
                } else {
                    List<Integer> modules = paths.stream()
                            .map(path -> requireNonNull(indexes.get(path)))
                            .toList();
                    List<String> files = filesByHost.computeIfAbsent(
                            host.map(PageFacts::files).orElseGet(() -> filesOfEntry(modules, ownFiles)),
                            first -> filesWith(first, modules, ownFiles));
                    pages.put(
                            route,
                            page(
                                    route,
                                    files,
                                    host.map(PageFacts::files).orElseGet(() -> filesOfEntry(modules, ownFiles)),
                                    host));
                }
            }
        }
        return pages.isEmpty()
                ? build
                : build.withSite(new SiteFacts(
                        build.site().framework(),
                        List.copyOf(pages.values()),
                        null,
                        build.site().leftOver()));
    }

    private static List<String> routesFor(String key, Map<String, PageFacts> pages) {
        Glob pattern = Glob.parse(key);
        List<String> fitting = pages.keySet().stream()
                .filter(route -> key.contains("**") && (pattern.matches(route) || pattern.matches(route + "/")))
                .toList();
        return fitting.isEmpty() || pages.containsKey(key) ? List.of(key) : fitting;
    }

    /**
     * Returns the page with this route, or else the build's nearest page above it, such as {@code /a} for {@code /a/b}.
     */
    private Optional<PageFacts> hostOf(String route, Map<String, PageFacts> pages) {
        return Optional.ofNullable(pages.get(route))
                .or(() -> build.site().pages().stream()
                        .filter(page -> (route + "/").startsWith(page.route().replaceFirst("/?$", "/"))
                                || build.site().pages().size() == 1)
                        .max(Comparator.comparingInt(page -> page.route().length())));
    }

    /**
     * Makes the page for a declared route. A caveat of the existing page is dropped once the config adds a file from
     * the caveat's complete list, or adds files under "pages" as the caveat asks.
     */
    private PageFacts page(String route, List<String> files, List<String> first, Optional<PageFacts> host) {
        Optional<PageFacts> same = host.filter(page -> page.route().equals(route));
        List<String> added = files.stream()
                .filter(file -> same.filter(page -> page.files().contains(file)).isEmpty())
                .toList();
        PageFacts.Uncounted before = same.map(PageFacts::uncounted).orElse(PageFacts.Uncounted.NONE);
        List<String> caveats = before.caveats().stream()
                .filter(caveat -> added.isEmpty()
                        || !(caveat.contains("\"pages\"")
                                || (added.stream().anyMatch(caveat::contains) && !caveat.endsWith(" more."))))
                .toList();
        Map<String, String> askedBy = new HashMap<>(host.map(PageFacts::askedBy).orElse(Map.of()));
        files.stream()
                .filter(file -> !first.contains(file))
                .forEach(file -> askerOf(file, first).ifPresent(asker -> askedBy.put(file, asker)));
        return new PageFacts(
                route,
                files,
                askedBy,
                new PageFacts.Uncounted(
                        caveats,
                        caveats.isEmpty() ? List.of() : without(before.lazy(), files),
                        without(host.map(page -> page.uncounted().unaccounted()).orElse(List.of()), files),
                        host.map(page -> page.uncounted().remotes()).orElse(List.of())),
                host.map(PageFacts::gap).orElse(null),
                same.map(PageFacts::pattern).orElse(null));
    }

    private static List<String> without(List<String> names, List<String> others) {
        return names.stream().filter(name -> !others.contains(name)).toList();
    }

    /** Returns the script in {@code first} whose chunk can load the file, or else any script in {@code first}. */
    private Optional<String> askerOf(String file, List<String> first) {
        Stream<String> parents = build.chunks().stream()
                .filter(chunk -> !Collections.disjoint(chunk.files(), first)
                        && chunk.children().stream()
                                .anyMatch(child ->
                                        build.chunks().get(child).files().contains(file)))
                .flatMap(chunk -> chunk.files().stream().filter(first::contains));
        return Stream.concat(parents, first.stream())
                .filter(name -> AssetTypes.of(name, Set.of()) == AssetType.JS)
                .findFirst();
    }

    private List<String> filesWith(List<String> first, List<Integer> modules, List<String> ownFiles) {
        SortedSet<String> files = new TreeSet<>(first);
        files.addAll(ownFiles);
        for (int module : withImports(modules)) {
            List<ChunkFacts> holders = build.modules().get(module).chunks().stream()
                    .map(build.chunks()::get)
                    .toList();
            if (holders.stream().noneMatch(chunk -> files.containsAll(codeOf(chunk)))) {
                holders.stream().findFirst().ifPresent(chunk -> files.addAll(codeOf(chunk)));
            }
        }
        // If the stats have no imports, the emitted scripts still show which files are loaded together with these.
        if (site.isPresent() && (!ownFiles.isEmpty() || build.missing().containsKey(Build.Part.DEPENDENCIES))) {
            Visit shell = new Visit(site.get().files()).fetch(first);
            List.copyOf(files).stream()
                    .filter(name -> !first.contains(name))
                    .forEach(name ->
                            files.addAll(shell.copy().fetchAsRequested(name).fetched()));
        }
        return List.copyOf(files);
    }

    /** With no HTML to go by, a page starts from the first entry that can load its modules or files. */
    private List<String> filesOfEntry(List<Integer> modules, List<String> files) {
        Set<Integer> chunks = Stream.concat(
                        modules.stream().flatMap(module -> build.modules().get(module).chunks().stream()),
                        IntStream.range(0, build.chunks().size())
                                .filter(chunk -> !Collections.disjoint(
                                        build.chunks().get(chunk).files(), files))
                                .boxed())
                .collect(toSet());
        return build.entries().stream()
                .filter(entry -> !Collections.disjoint(entry.initialChunks(), chunks)
                        || !Collections.disjoint(entry.asyncChunks(), chunks))
                .min(Comparator.comparing(entry -> Collections.disjoint(entry.initialChunks(), chunks)))
                .stream()
                .flatMap(entry -> entry.initialChunks().stream())
                .flatMap(chunk -> codeOf(build.chunks().get(chunk)).stream())
                .toList();
    }

    /**
     * Returns the modules and all that they import eagerly. Modules that are in only one chunk come first, since that
     * chunk may also hold copies of the other modules.
     */
    private List<Integer> withImports(List<Integer> modules) {
        List<Integer> reached = new ArrayList<>(modules);
        Set<Integer> seen = new HashSet<>(modules);
        for (int next = 0; next < reached.size(); next++) {
            build.importsOf(reached.get(next)).stream()
                    .filter(edge -> !edge.kind().isLazy())
                    .flatMap(edge -> edge.liveTargets().stream())
                    .filter(seen::add)
                    .forEach(reached::add);
        }
        reached.sort(Comparator.comparingInt(
                module -> build.modules().get(module).chunks().size()));
        return reached;
    }

    private List<String> codeOf(ChunkFacts chunk) {
        return chunk.files().stream()
                .filter(name -> List.of(AssetType.JS, AssetType.CSS).contains(AssetTypes.of(name, Set.of())))
                .filter(name -> build.assets().stream()
                        .anyMatch(asset ->
                                asset.name().equals(name) && asset.traits().inlinedInto() == null))
                .toList();
    }
}
