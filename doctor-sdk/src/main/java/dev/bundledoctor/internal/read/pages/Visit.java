package dev.bundledoctor.internal.read.pages;

import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.internal.facts.AssetNames;
import dev.bundledoctor.internal.facts.AssetTypes;
import dev.bundledoctor.internal.facts.PageFacts;
import dev.bundledoctor.internal.facts.RemoteFacts;
import dev.bundledoctor.internal.read.script.Request;
import dev.bundledoctor.internal.read.script.Script;
import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import dev.bundledoctor.internal.tools.support.Words;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the files that a browser fetches for one page: those that the HTML or a manifest names, and all that these
 * request in turn.
 */
public final class Visit {

    /** A request, and the script that makes it. For a script that is inlined in a page, the folder is that page's. */
    public record Source(Script script, String folder, Request request) {}

    private final Deployment files;
    private final SortedSet<String> fetched = new TreeSet<>();
    private final Askers askers = new Askers();
    private final SortedSet<String> absent = new TreeSet<>();
    private final Set<String> caveats = new LinkedHashSet<>();
    private final SortedSet<String> lazy = new TreeSet<>();
    private final Hints hints = new Hints();
    private final Map<Script, String> scripts = new LinkedHashMap<>();
    private final ImportMap importMap = new ImportMap();
    private final Deque<Source> pending = new ArrayDeque<>();
    private final Deque<Source> chunkRequests = new ArrayDeque<>();
    private final Deque<String> unreadSheets = new ArrayDeque<>();
    /** Shared modules may lead back to a chunk, so each is asked for once while the requests are settled. */
    private final Set<String> requestedChunks = new HashSet<>();

    private final Set<String> allChunks = new HashSet<>();
    private Set<String> provided = Set.of();
    private boolean followsAll;

    /** The file whose requests are being followed; null for the HTML and the scripts in it. */
    private @Nullable String asker;

    public Visit(Deployment files) {
        this.files = files;
    }

    public Visit copy() {
        return new Visit(files).include(this);
    }

    public Visit include(Visit other) {
        askers.include(other.askers, other.fetched, fetched);
        fetched.addAll(other.fetched);
        absent.addAll(other.absent);
        caveats.addAll(other.caveats);
        lazy.addAll(other.lazy);
        allChunks.addAll(other.allChunks);
        hints.include(other.hints);
        scripts.putAll(other.scripts);
        importMap.include(other.importMap);
        return this;
    }

    /** Fetches the files that a manifest names. They must be there. */
    public Visit fetch(Collection<String> urls) {
        urls.forEach(url -> require(url, ""));
        return settle();
    }

    /** Fetches URLs that the user wrote, and that start at the site's root. */
    public Visit fetchWritten(Collection<String> urls) {
        urls.forEach(url -> request(url, ""));
        return settle();
    }

    /** Fetches a script together with the files that load with it when one of this visit's scripts requests it. */
    public Visit fetchAsRequested(String name) {
        return include(sources()
                .map(source -> copy().follow(source))
                .filter(visit -> visit.fetched.contains(name))
                .min(Comparator.comparingLong(Visit::bytes))
                .orElseGet(() -> copy().fetch(List.of(name))));
    }

    public Visit follow(Source source) {
        pending.add(source);
        return settle();
    }

    /** Takes files out again, which the framework keeps the browser from fetching. */
    public Visit drop(Predicate<String> isDropped) {
        fetched.removeIf(isDropped);
        return this;
    }

    /** Says which shared packages of Module Federation another app has loaded already. */
    public Visit providedWith(Set<String> packages) {
        provided = packages;
        return this;
    }

    public Visit warn(String caveat) {
        caveats.add(caveat);
        return this;
    }

    /** Says that the page may fetch these too, if it does not already. */
    public Visit mayFetch(Collection<String> names, String when) {
        List<String> more = names.stream()
                .filter(name -> !fetched.contains(name))
                .distinct()
                .sorted()
                .toList();
        lazy.addAll(more);
        return more.isEmpty()
                ? this
                : warn("Up to " + new ByteSize(files.bytesOf(more)) + " more may load at the start, " + when + ": "
                        + Words.firstFew(more) + ".");
    }

    /** Tells whether an inline script or an attribute of its markup spells a file's name. */
    public boolean mentions(String name) {
        return hints().mentioned().contains(name);
    }

    public SortedSet<String> fetched() {
        return Collections.unmodifiableSortedSet(fetched);
    }

    /** Returns the files that its caveats say it may fetch too. */
    Set<String> lazy() {
        return Collections.unmodifiableSet(lazy);
    }

    /** Takes in what a frame on the page fetches. Its scripts run in a window of their own, so they declare no routes of the page. */
    void includeFrame(Visit frame) {
        Map<Script, String> own = new LinkedHashMap<>(scripts);
        include(new LazyParts(source -> false).warn(frame)).scripts.keySet().retainAll(own.keySet());
    }

    Hints hints() {
        return hints;
    }

    /** Fetches all that its scripts ask for at any time, and all that those ask for in turn. */
    public Visit followAll() {
        sources().forEach(pending::add);
        followsAll = true;
        settle();
        followsAll = false;
        return this;
    }

    /** Returns the other visit if it fetches more bytes, and else this one. */
    public Visit heavier(Visit other) {
        return other.bytes() > bytes() ? other : this;
    }

    public long bytes() {
        return files.bytesOf(fetched);
    }

    /** Returns the scripts that run, each with the folder that its URLs start in. */
    public Map<Script, String> scripts() {
        return Collections.unmodifiableMap(scripts);
    }

    /** Returns every request in those scripts. */
    public Stream<Source> sources() {
        return scripts.entrySet().stream()
                .flatMap(script -> script.getKey().requests().stream()
                        .map(request -> new Source(script.getKey(), script.getValue(), request)));
    }

    public PageFacts as(String route, @Nullable String pattern) {
        String gap = absent.isEmpty()
                ? null
                : "The page " + route + " needs " + Words.firstFew(List.copyOf(absent))
                        + ", which the output folder lacks. Build again.";
        PageFacts.Uncounted uncounted = new PageFacts.Uncounted(
                Stream.concat(caveats.stream(), ViteRemotes.caveatsOn(fetched, scripts.keySet()))
                        .toList(),
                lazy.stream().filter(name -> !fetched.contains(name)).toList(),
                List.of(),
                remotes());
        return new PageFacts(route, List.copyOf(fetched), askers.among(fetched, files), uncounted, gap, pattern);
    }

    public List<RemoteFacts> remotes() {
        return allChunks.isEmpty()
                ? List.of()
                : scripts.keySet().stream()
                        .flatMap(script -> script.chunkNames().stream())
                        .flatMap(names -> names.remotesWith(allChunks).stream())
                        .toList();
    }

    /** Returns the shared packages of Module Federation that it has loaded. */
    public Set<String> sharedPackages() {
        return scripts.keySet().stream()
                .flatMap(script -> script.chunkNames().stream())
                .flatMap(names -> names.sharedWith(allChunks).stream())
                .collect(Collectors.toSet());
    }

    ImportMap importMap() {
        return importMap;
    }

    /**
     * Fetches a URL in markup. A file with a hash in its name must exist. Any other missing file only causes a warning,
     * since the server may generate it.
     */
    void request(String url, String from) {
        if (files.find(url, from).isPresent()
                || (!Urls.isElsewhere(url) && AssetNames.looksHashed(SlashPaths.withoutQuery(url)))
                || importMap.standInFor(url).isPresent()) {
            require(url, from);
        } else if (!Urls.isElsewhere(url)) {
            warn("It asks for " + Urls.pathOf(url, from) + ", which is not in the build and is not counted.");
        } else if (!Urls.isOffTheWeb(url)) {
            files.longestTail(url, "").ifPresent(hints.elsewhere()::add);
        }
    }

    private void require(String url, String from) {
        files.find(url, from)
                .or(() -> importMap.standInFor(url).flatMap(mapped -> files.find(mapped, from)))
                .ifPresentOrElse(this::add, () -> {
                    if (!Urls.isElsewhere(url)) {
                        absent.add(Urls.pathOf(url, from));
                    }
                });
    }

    void run(Script script, String folder) {
        scripts.put(script, folder);
        if (script.isTooDeep()) {
            warn("One of its scripts nests brackets over " + Script.MOST_DEPTH
                    + " levels deep, so no routes were read from it.");
        }
        for (Request request : script.requests()) {
            if (followsAll || request.time() == Request.Time.BEFORE || request.time() == Request.Time.AT_ONCE) {
                pending.add(new Source(script, folder, request));
            }
        }
    }

    /**
     * Follows the pending requests of a visit that was read from real HTML, and records which files that HTML names.
     */
    Visit endOfMarkup() {
        askers.confirm(settle().fetched);
        return this;
    }

    /**
     * Follows all pending requests. Requests for webpack chunks go last, since the runtime that maps their ids to file
     * names may be in any file.
     */
    Visit settle() {
        while (!pending.isEmpty() || !chunkRequests.isEmpty() || !unreadSheets.isEmpty()) {
            Source next = pending.poll();
            if (next == null && !unreadSheets.isEmpty()) {
                String sheet = unreadSheets.remove();
                onBehalfOf(
                        sheet, () -> files.styleImports(sheet).forEach(url -> request(url, SlashPaths.parent(sheet))));
            } else if (next == null) {
                Source due = chunkRequests.remove();
                onBehalfOf(
                        files.nameOf(due.script()),
                        () -> requestChunk(due.request().chunk().orElseThrow()));
            } else if (next.request().chunk().isPresent()) {
                chunkRequests.add(next);
            } else {
                onBehalfOf(files.nameOf(next.script()), () -> requestModule(next));
            }
        }
        requestedChunks.clear();
        return this;
    }

    private void onBehalfOf(@Nullable String file, Runnable requests) {
        String outer = asker;
        asker = file;
        requests.run();
        asker = outer;
    }

    private void requestChunk(Expr id) {
        if (id.text().filter(requestedChunks::add).isEmpty()) {
            return;
        }
        id.text().ifPresent(allChunks::add);
        for (Map.Entry<Script, String> running : List.copyOf(scripts.entrySet())) {
            running.getKey().chunkNames().ifPresent(names -> {
                ChunkFiles chunk = ChunkFiles.of(id, names, running.getValue(), files);
                chunk.present().forEach(this::add);
                chunk.lacking().forEach(url -> require(url, ""));
                names.neededWith(id, provided)
                        .forEach(request -> pending.add(new Source(running.getKey(), running.getValue(), request)));
            });
        }
    }

    private void requestModule(Source source) {
        List<String> urls = source.request().urls();
        String importer = requireNonNullElse(files.nameOf(source.script()), source.folder() + "/");
        String specifier = importMap.resolve(urls.get(0), importer).orElse(urls.get(0));
        if (Stream.of("./", "../", "/", "http:", "https:").anyMatch(specifier::startsWith)) {
            if (specifier.startsWith(".")) {
                require(specifier, source.folder());
            } else {
                request(specifier, source.folder());
            }
        }
        urls.stream().skip(1).forEach(url -> require(url, url.startsWith(".") ? source.folder() : ""));
    }

    private void add(String name) {
        askers.note(name, asker, !fetched.contains(name));
        if (fetched.add(name)) {
            if (AssetTypes.of(name, Set.of()) == AssetType.CSS) {
                unreadSheets.add(name);
            } else {
                run(files.script(name), SlashPaths.parent(name));
            }
        }
    }
}
