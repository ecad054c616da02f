package dev.bundledoctor.internal.read.pages;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bundledoctor.internal.facts.AssetNames;
import dev.bundledoctor.internal.facts.PageFacts;
import dev.bundledoctor.internal.read.script.Script;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Gives each script and style sheet of a build its account. It is in a page's first load, or behind a request that is
 * known, or apart from the pages for a known reason, or left by an earlier build. A file that is none of these is
 * <em>unaccounted</em> on each page that might load it: those whose code names it, or all pages if nothing names it.
 */
final class Accounts {
    private static final Pattern WORKER = Pattern.compile("(?i)(.*worker.*|(.*[.-])?sw([.-].*)?|workbox[.-].*)\\.m?js");

    /** The folders of a project whose files a build copies into its output. */
    private static final List<String> COPIED_FOLDERS = List.of("public", "static", "src");

    private final Survey survey;
    private final Deployment files;
    private final Path project;
    private final List<Visit> visits;
    /** The files that have no account so far. */
    private final Set<String> open;

    private final Lazy<Mentions> mentions;
    private final Map<String, Set<String>> namedBy = new HashMap<>();

    Accounts(Survey survey, Path project) {
        this.survey = survey;
        this.files = survey.files();
        this.project = project;
        this.visits = Stream.concat(
                        survey.pages().stream().map(PageVisit::visit),
                        survey.entries().stream().map(EntryFiles::reach))
                .distinct()
                .toList();
        this.open = new TreeSet<>(visits.isEmpty() ? List.of() : files.code());
        this.mentions = new Lazy<>(() -> new Mentions(open));
    }

    Site settle() {
        Visit all = new Visit(files);
        visits.forEach(all::include);
        open.removeAll(all.fetched());
        open.removeAll(all.lazy());
        if (open.isEmpty()) {
            return siteWith(Site.Rest.NONE, visit -> List.of());
        }
        Set<String> requested = Set.copyOf(
                all.fetchWritten(survey.aside()).fetch(all.lazy()).followAll().fetched());
        all.fetch(all.hints().later()).followAll();
        open.removeAll(all.fetched());

        Set<String> legacy = take(all.hints().legacy());
        take(open.stream()
                .filter(name -> WORKER.matcher(SlashPaths.fileName(name)).matches() || isContainer(name))
                .toList());
        Map<Visit, Set<String>> named = new HashMap<>();
        visits.forEach(visit -> named.put(visit, reachedFrom(namedOn(visit))));
        // What only lazy code names waits behind the request for that code.
        take(all.fetched().stream().flatMap(name -> namesIn(name).stream()).toList());
        named.values().forEach(open::removeAll);

        List<Script> inlined = all.scripts().keySet().stream()
                .filter(script -> files.nameOf(script) == null)
                .toList();
        // Create React App 4 writes webpack's runtime both into the page and into a file.
        open.removeIf(
                name -> isCopy(name) || inlined.stream().anyMatch(script -> script.hasCodeOf(files.script(name))));
        Set<String> leftOver = take(earlierAmong(open, union(all.fetched(), legacy)));
        // A prefetch does not show that a file waits, if the script that asks for it has no account itself.
        open.addAll(open.stream()
                .flatMap(name -> requestedBy(name).stream())
                .filter(name -> all.fetched().contains(name) && !requested.contains(name))
                .toList());
        return siteWith(
                new Site.Rest(legacy, leftOver, Set.copyOf(open)),
                visit -> List.copyOf(union(named.getOrDefault(visit, Set.of()), open)));
    }

    private List<String> earlierAmong(Set<String> names, Set<String> current) {
        // Frameworks empty their output, so there a spare file means that a manifest was not understood.
        if (survey.framework() != null) {
            return List.of();
        }
        // A server's manifest lists all of its build.
        Predicate<String> isEarlier =
                survey.entries().isEmpty() ? new EarlierFiles(files, current)::isReplaced : AssetNames::looksHashed;
        return names.stream().filter(isEarlier).toList();
    }

    private Site siteWith(Site.Rest rest, Function<Visit, List<String>> unaccountedOn) {
        Map<Visit, List<String>> shared = new HashMap<>();
        List<PageFacts> pages = survey.pages().stream()
                .map(page -> page.visit()
                        .as(page.route(), page.pattern())
                        .withUnaccounted(shared.computeIfAbsent(page.visit(), unaccountedOn)))
                .toList();
        return new Site(survey.framework(), survey.bundler(), files, pages, survey.entries(), rest, survey.advice());
    }

    private List<String> namedOn(Visit page) {
        return Stream.concat(
                        page.hints().mentioned().stream(),
                        Stream.concat(page.fetched().stream(), page.lazy().stream())
                                .flatMap(name -> namesIn(name).stream()))
                .toList();
    }

    /** Closes the account of these files and of all that they lead to, and returns those that were still open. */
    private Set<String> take(Collection<String> names) {
        Set<String> reached = reachedFrom(names);
        open.removeAll(reached);
        return reached;
    }

    /** Returns the open files among these, with the open files that they name or request in turn. */
    private Set<String> reachedFrom(Collection<String> names) {
        Set<String> reached = new HashSet<>();
        Deque<String> pending = new ArrayDeque<>(names);
        while (!pending.isEmpty()) {
            String name = pending.pop();
            if (open.contains(name) && reached.add(name)) {
                pending.addAll(namesIn(name));
                pending.addAll(requestedBy(name));
            }
        }
        return reached;
    }

    private Set<String> namesIn(String name) {
        return open.isEmpty()
                ? Set.of()
                : namedBy.computeIfAbsent(
                        name,
                        unused -> mentions.get()
                                .in(new String(Deployment.read(files.folder().resolve(name)), ISO_8859_1)));
    }

    /** A runtime asks for a chunk such as {@code 12.js} by its id, and never holds its name. */
    private Set<String> requestedBy(String name) {
        return name.endsWith(".css") || files.script(name).chunkNames().isEmpty()
                ? Set.of()
                : new Visit(files).fetch(List.of(name)).followAll().fetched();
    }

    /** Module Federation's {@code remoteEntry.js}, whatever its name, is there for other apps to load. */
    private boolean isContainer(String name) {
        return files.containerText(name).isPresent();
    }

    /** A file that the project keeps for its server to hand out is no part of the bundle, unless something names it. */
    private boolean isCopy(String name) {
        return name.startsWith("../")
                || COPIED_FOLDERS.stream()
                        .map(project::resolve)
                        .anyMatch(folder -> !files.folder().startsWith(folder) && Folders.has(folder, name));
    }

    private static Set<String> union(Set<String> some, Set<String> more) {
        Set<String> all = new TreeSet<>(some);
        all.addAll(more);
        return all;
    }
}
