package dev.bundledoctor.internal.read.load;

import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.internal.facts.PageFacts;
import dev.bundledoctor.internal.facts.RemoteFacts;
import dev.bundledoctor.internal.facts.SiteFacts;
import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.read.pages.Visit;
import dev.bundledoctor.internal.read.script.Remotes;
import dev.bundledoctor.internal.read.script.Script;
import dev.bundledoctor.internal.tools.compress.Compression;
import dev.bundledoctor.internal.tools.compress.Gzip;
import dev.bundledoctor.internal.tools.files.OutputFolder;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds the remotes of a host's pages among the builds of a run, and follows what the host takes from each. */
public final class Federation {
    private record Container(Deployment files, String script, String text) {
        boolean isOf(RemoteFacts remote) {
            String file = SlashPaths.fileName(SlashPaths.withoutQuery(remote.url()));
            String global = Pattern.quote(remote.name());
            return !remote.name().isEmpty()
                    && (file.endsWith(".json") || file.equals(SlashPaths.fileName(script)))
                    && Pattern.compile("\\bvar " + global + "\\b|[,;.]" + global + " ?=|\\[\"" + global + "\"] ?=")
                            .matcher(text)
                            .find();
        }

        Visit open(RemoteFacts.Demand demand) {
            Visit visit = new Visit(files).providedWith(demand.provided()).fetch(List.of(script));
            Script code = files.script(script);
            demand.modules().stream()
                    .flatMap(module -> Remotes.requestsFor(module, code).stream())
                    .forEach(request -> visit.follow(new Visit.Source(code, SlashPaths.parent(script), request)));
            return visit;
        }
    }

    private final Lazy<List<Container>> containers;
    private final Gzip gzip;
    private final boolean wantsBrotli;
    private final Map<List<RemoteFacts>, List<RemoteFacts>> known = new HashMap<>();

    public Federation(List<ReadBuild> builds, Gzip gzip, boolean wantsBrotli) {
        this.gzip = gzip;
        this.wantsBrotli = wantsBrotli;
        this.containers = new Lazy<>(() -> builds.stream()
                .flatMap(build -> build.project().dist().stream())
                .map(OutputFolder::path)
                .distinct()
                .map(Deployment::of)
                .flatMap(files -> files.code().stream()
                        .flatMap(name ->
                                files.containerText(name).map(text -> new Container(files, name, text)).stream()))
                .toList());
    }

    public ReadBuild withRemotes(ReadBuild host) {
        SiteFacts site = host.facts().site();
        if (host.facts().recorded() != null
                || site.pages().stream()
                        .allMatch(page -> page.uncounted().remotes().isEmpty())) {
            return host;
        }
        List<PageFacts> pages = site.pages().stream()
                .map(page ->
                        page.withRemotes(known.computeIfAbsent(page.uncounted().remotes(), this::follow)))
                .toList();
        return new ReadBuild(
                host.facts()
                        .withSite(new SiteFacts(
                                site.framework(), pages, site.gap(), site.leftOver(), site.visits(), site.unused())),
                host.project(),
                host.declaredPages());
    }

    /** A remote may have remotes of its own, which the page then loads too. A package that one remote has loaded serves the next. */
    private List<RemoteFacts> follow(List<RemoteFacts> remotes) {
        Map<String, RemoteFacts> all = new LinkedHashMap<>();
        Set<String> provided = new HashSet<>();
        for (Deque<RemoteFacts> pending = new ArrayDeque<>(remotes); !pending.isEmpty(); ) {
            RemoteFacts remote = pending.remove();
            Optional<Container> container =
                    containers.get().stream().filter(one -> one.isOf(remote)).findFirst();
            if (all.putIfAbsent(remote.name(), remote) != null || container.isEmpty()) {
                continue;
            }
            remote.atStart().ifPresent(demand -> provided.addAll(demand.provided()));
            Optional<Visit> start = remote.atStart()
                    .map(demand ->
                            container.get().open(new RemoteFacts.Demand(demand.modules(), Set.copyOf(provided))));
            start.ifPresent(visit -> {
                pending.addAll(visit.remotes());
                provided.addAll(visit.sharedPackages());
            });
            Deployment files = container.get().files();
            all.put(
                    remote.name(),
                    remote.with(new RemoteFacts.Found(
                            Optional.of(files.folder()),
                            measure(
                                    files,
                                    start.<Set<String>>map(Visit::fetched).orElse(Set.of())),
                            List.copyOf(container.get().open(remote.ever()).fetched()))));
        }
        return List.copyOf(all.values());
    }

    private Map<Measure, Long> measure(Deployment files, Set<String> names) {
        List<byte[]> contents = names.stream()
                .map(name -> Deployment.read(files.folder().resolve(name)))
                .toList();
        Map<Measure, Long> bytes = new EnumMap<>(Measure.class);
        bytes.put(Measure.PARSED, files.bytesOf(names));
        bytes.put(
                Measure.GZIP,
                contents.stream()
                        .map(gzip::deflate)
                        .mapToLong(Compression::gzipLength)
                        .sum());
        if (wantsBrotli && Compression.brotliProblem().isEmpty()) {
            bytes.put(
                    Measure.BROTLI,
                    contents.stream().mapToLong(Compression::brotli).sum());
        }
        return bytes;
    }
}
