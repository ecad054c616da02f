package dev.bundledoctor.internal.write.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.graph.Location;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.facts.Commit;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.facts.Outline;
import dev.bundledoctor.internal.facts.PackageFacts;
import dev.bundledoctor.internal.facts.PageFacts;
import dev.bundledoctor.internal.facts.Recorded;
import dev.bundledoctor.internal.facts.VisitFacts;
import dev.bundledoctor.internal.read.snapshot.SnapshotHead;
import dev.bundledoctor.internal.read.snapshot.SnapshotReader;
import dev.bundledoctor.internal.tools.json.JsonOut;
import dev.bundledoctor.js.Range;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the snapshot format that {@link SnapshotReader} reads. Enum constants are stored by their Java names, so they
 * must not be renamed.
 */
public final class SnapshotWriter {
    private final JsonOut out;

    private SnapshotWriter(JsonOut out) {
        this.out = out;
    }

    public static void write(Optional<Commit> commit, List<Outline> outlines, List<BuildFacts> builds, OutputStream to)
            throws IOException {
        GZIPOutputStream packed = new GZIPOutputStream(to);
        Writer text = new BufferedWriter(new OutputStreamWriter(packed, UTF_8));
        JsonOut.writeCompact(
                text,
                out -> out.object(() -> {
                    out.put(SnapshotReader.VERSION_KEY, SnapshotReader.VERSION);
                    out.optional(SnapshotHead.COMMIT_KEY, commit, new SnapshotWriter(out)::commit);
                    out.objects(SnapshotHead.OUTLINES_KEY, outlines, new SnapshotWriter(out)::outline);
                    out.objects(SnapshotReader.BUILDS_KEY, builds, new SnapshotWriter(out)::build);
                }));
        text.flush();
        packed.finish();
    }

    private void commit(Commit commit) {
        out.put("id", commit.id());
        out.put("date", commit.date().toString());
        out.put("subject", commit.subject());
        out.put("hasChanges", commit.hasChanges());
    }

    private void outline(Outline outline) {
        out.put("app", outline.app());
        out.put("inWorkspace", outline.isInWorkspace());
        out.put("build", outline.build());
        out.objects("loads", outline.loads(), load -> {
            out.put("name", load.name());
            out.put("page", load.isPage());
            out.put("parsed", load.parsed());
            out.put("gzip", load.gzip());
        });
        out.put("packages", outline.packages());
    }

    private void build(BuildFacts build) {
        Recorded recorded = requireNonNull(build.recorded());
        out.put("name", build.maker().name());
        out.put("target", build.maker().target().name());
        out.put("bundler", build.maker().bundler().name());
        out.put("bundlerVersion", build.maker().bundler().version());
        out.put("time", Optional.ofNullable(build.outcome().time()).map(Duration::toMillis));
        out.put("project", recorded.project());
        out.optional("app", Optional.ofNullable(recorded.app()), app -> {
            out.put("name", app.name());
            out.put("folder", app.folder());
            out.put("root", app.root());
            out.put("inWorkspace", app.isInWorkspace());
        });
        out.objects("doubts", build.outcome().doubts(), doubt -> {
            out.put("reason", doubt.reason());
            out.put("ofModules", doubt.isOfModules());
        });
        out.put("hidesErrors", build.outcome().hidesErrors());
        out.put("gzipLevel", recorded.gzipLevel());
        out.put("skipsBarrels", build.graph().skipsBarrels());
        out.object("missing", () -> build.missing().forEach((part, reason) -> out.put(part.name(), reason)));
        out.objects(
                "assets",
                IntStream.range(0, build.assets().size()).boxed().toList(),
                index -> asset(build.assets().get(index), recorded.assets().get(index)));
        out.objects("chunks", build.chunks(), this::chunk);
        out.objects("entries", build.entries(), entry -> {
            out.put("id", entry.id());
            out.put("name", entry.name());
            out.put("modules", entry.modules());
            out.put("initial", entry.initialChunks());
            out.put("async", entry.asyncChunks());
        });
        out.object("site", () -> site(build));
        out.objects("modules", build.modules(), this::module);
        out.objects("imports", build.imports(), this::edge);
        out.objects("packages", recorded.packages(), this::bundlePackage);
        out.objects("errors", build.errors(), error -> {
            out.put("warning", error.isWarning());
            out.put("message", error.message());
            out.put("path", error.location().map(Location::path));
            range(error.location().flatMap(Location::range).orElse(null));
        });
    }

    private void site(BuildFacts build) {
        Map<String, Integer> indexes = new HashMap<>();
        IntStream.range(0, build.assets().size())
                .forEach(index -> indexes.put(build.assets().get(index).name(), index));
        out.put("framework", build.site().framework());
        out.put("gap", build.site().gap());
        out.objects("pages", build.site().pages(), page -> {
            page(page, indexes);
            VisitFacts visit = build.site().visits().get(page.route());
            if (visit != null) {
                out.put("visited", visit.isSound());
                visit.fromFiles().ifPresent(told -> out.object("fromFiles", () -> page(told, indexes)));
            }
        });
    }

    private void page(PageFacts page, Map<String, Integer> indexes) {
        out.put("route", page.route());
        out.put("pattern", page.pattern());
        out.put("assets", page.files().stream().map(indexes::get).toList());
        out.put("askedBy", new TreeMap<>(page.askedBy()));
        out.put("caveats", page.uncounted().caveats());
        out.put("lazy", page.uncounted().lazy().stream().map(indexes::get).toList());
        out.put(
                "unaccounted",
                page.uncounted().unaccounted().stream().map(indexes::get).toList());
        out.objects("remotes", page.uncounted().remotes(), remote -> {
            out.put("name", remote.name());
            out.put("url", remote.url());
            out.put("atStart", remote.atStart().isPresent());
            out.optional(
                    "bytes",
                    remote.found(),
                    found -> found.bytes().forEach((measure, bytes) -> out.put(measure.name(), bytes)));
        });
        out.put("gap", page.gap());
    }

    private void asset(AssetFacts asset, Recorded.Sizes sizes) {
        out.put("name", asset.name());
        out.put("type", asset.type().name());
        out.put("size", asset.size() == AssetFacts.UNKNOWN_SIZE ? null : asset.size());
        out.put("minified", asset.traits().isMinified());
        out.put("hashes", requireNonNullElse(asset.traits().hashes(), List.of()));
        out.put("unhashed", List.of().equals(asset.traits().hashes()));
        out.put("sourceFile", asset.traits().sourceFile());
        out.put("inlinedInto", asset.traits().inlinedInto());
        out.object("compressed", () -> sizes.totals().forEach((measure, bytes) -> out.put(measure.name(), bytes)));
        if (sizes.parts() != null) {
            out.objects("parts", sizes.parts().entrySet(), part -> {
                out.put("module", part.getKey());
                out.put("bytes", part.getValue());
            });
        }
        out.put("estimated", sizes.estimated());
        out.put("moved", sizes.moved());
        out.put("remainders", sizes.remainders());
        out.optional("gzip", Optional.ofNullable(sizes.gzip()), gzip -> {
            out.put("modules", gzip.modules().keySet());
            out.put("bytes", gzip.modules().values());
            out.put("remainders", gzip.remainders());
        });
        out.optional("fingerprint", Optional.ofNullable(sizes.fingerprint()), print -> {
            out.put("whole", print.whole());
            out.put("withoutHashes", print.withoutHashes());
            out.put("withoutIds", print.withoutIds());
            out.put("withoutNames", print.withoutNames());
            out.put("ownSources", print.ownSources());
        });
    }

    private void chunk(ChunkFacts chunk) {
        out.put("id", chunk.id());
        out.put("names", chunk.names());
        out.put("initial", chunk.initial());
        out.put("files", chunk.files());
        out.put("children", chunk.children());
        if (chunk.manual() != ChunkFacts.Manual.NO) {
            out.put("manual", chunk.manual());
        }
        for (boolean isStyle : new boolean[] {false, true}) {
            out.put(
                    isStyle ? "styles" : "scripts",
                    chunk.units().stream()
                            .filter(unit -> unit.isStyle() == isStyle)
                            .flatMap(unit -> unit.modules().stream())
                            .distinct()
                            .sorted()
                            .toList());
        }
    }

    private void module(ModuleFacts module) {
        out.put("path", module.path());
        out.put("variant", module.variant());
        out.put("kind", module.kind().name());
        out.put("format", module.format().name());
        out.put("size", module.sourceSize());
        out.put("chunks", module.chunks());
        out.put("used", module.exports().used());
        out.put("provided", module.exports().provided());
        out.put("bailouts", module.exports().bailouts());
    }

    private void edge(ImportFacts edge) {
        out.put("from", edge.from());
        out.put("to", edge.to());
        out.put("live", edge.liveTargets());
        out.put("kind", edge.kind().name());
        out.put("request", edge.request());
        out.put("use", edge.use().name());
        if (edge.statement().names() != null) {
            out.put("names", edge.statement().names());
        }
        range(edge.range());
    }

    private void bundlePackage(PackageFacts one) {
        out.put("folder", one.folder());
        out.put("name", one.name());
        out.put("version", one.version());
        out.put("license", one.license());
        out.put("workspace", one.isWorkspace());
        out.put("modules", one.modules());
    }

    private void range(@Nullable Range range) {
        if (range != null) {
            out.put(
                    "range",
                    List.of(
                            range.start().line(),
                            range.start().column(),
                            range.end().line(),
                            range.end().column()));
        }
    }
}
