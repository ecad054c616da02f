package dev.bundledoctor.internal.emitted;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.AssetNames;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.StoredText;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.read.project.StatedSizes;
import dev.bundledoctor.internal.tools.compress.Compression;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.sourcemap.MapLink;
import dev.bundledoctor.internal.tools.sourcemap.SourceMap;
import dev.bundledoctor.internal.tools.support.Failures;
import dev.bundledoctor.internal.tools.support.Notes;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import dev.bundledoctor.js.Document;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a build's assets and source maps. The file on disk is what ships, so it is measured even if the stats give
 * another size. In that case the stats describe some other file, and cannot tell which modules this file holds.
 */
public final class EmittedFiles {
    private static final String HOW_TO_SUPPLY = "Pass this build's output folder with --dist.";

    /** Chosen by judgement. People's lines are shorter than this on average, and a minifier's are far longer. */
    private static final int MINIFIED_LINE_LENGTH = 200;

    private final String outputPath;
    private final ProjectFiles project;
    private final Notes notes;
    private final Map<String, AssetFacts> byName = new HashMap<>();

    private final Map<String, Optional<OnDisk>> onDisk = new ConcurrentHashMap<>();

    /**
     * This is false for the base of a comparison and for a failed build, where the files on disk are another build's.
     */
    private final boolean trustsDisk;

    private record OnDisk(Path file, long size, boolean isAsStated) {}

    public EmittedFiles(BuildFacts build, ProjectFiles project, Notes notes) {
        this.outputPath = requireNonNullElse(build.folders().outputPath(), "");
        this.project = project;
        this.notes = notes;
        this.trustsDisk = !project.mayHaveMovedOn() && !build.hasFailed();
        build.assets().forEach(asset -> byName.put(SlashPaths.withoutQuery(asset.name()), asset));
    }

    public long length(AssetFacts asset) {
        return onDisk(asset)
                .filter(found -> trustsDisk || found.isAsStated())
                .map(OnDisk::size)
                .orElseGet(() -> asset.size() != AssetFacts.UNKNOWN_SIZE ? asset.size() : read(asset).length);
    }

    /** Throws if the file on disk disagrees with the stats, since the modules that they list cannot then be its own. */
    public void requireAsStated(AssetFacts asset) {
        Optional<OnDisk> other = onDisk(asset).filter(found -> trustsDisk && !found.isAsStated());
        if (other.isPresent()) {
            throw noted(StatedSizes.disagreement(asset, other.get().size()));
        }
    }

    public byte[] read(AssetFacts asset) {
        StoredText content = asset.evidence().content();
        if (content != null) {
            return decode(asset, content);
        }
        try {
            Path file = locate(asset);
            if (onDisk(asset).isPresent()) {
                return Files.readAllBytes(file);
            }
            byte[] bytes = Compression.unpack(file);
            if (!StatedSizes.isAsStated(asset, bytes)) {
                throw noted(StatedSizes.disagreement(asset, bytes.length));
            }
            return bytes;
        } catch (IOException failure) {
            throw noted("Cannot read " + asset.name() + ": " + Failures.describe(failure) + ".");
        }
    }

    /** Returns an asset's text, provided that it lies where reports may quote from. */
    public String text(AssetFacts asset) {
        if (asset.evidence().content() == null && !project.mayShow(locate(asset))) {
            throw noted(asset.name() + " lies outside the root and output folders, so it is not read.");
        }
        return new String(read(asset), UTF_8);
    }

    /** Returns an asset's text under its path in the project. */
    public Document document(AssetFacts asset) {
        return Document.of(shown(SlashPaths.withoutQuery(asset.name())), text(asset));
    }

    /** Returns the HTML file that a route is served from. The stats need not list it, as it may be written by hand. */
    public Optional<Document> page(String route) {
        String name = route.replaceAll("^/|/$", "");
        return Stream.of(name, name + ".html", SlashPaths.join(name, "index.html"), SlashPaths.join(name, "index.htm"))
                .filter(candidate -> trustsDisk && candidate.matches(".*\\.html?"))
                .flatMap(candidate ->
                        project.dist().flatMap(dist -> dist.find(candidate)).filter(project::mayShow).stream()
                                .map(file -> Document.of(shown(candidate), textOf(file))))
                .findFirst();
    }

    public boolean isMinified(AssetFacts asset) {
        if (asset.traits().isMinified()) {
            return true;
        }
        Document text = document(asset);
        return text.content().length() / text.lineCount() > MINIFIED_LINE_LENGTH;
    }

    /** Returns the asset's map, if it has one on disk or inline. Throws if that is broken or of another build. */
    public Optional<SourceMap> map(AssetFacts asset, byte[] code, boolean withContents) throws IOException {
        MapLink link = MapLink.in(code);
        if (link.isInline()) {
            return Optional.of(SourceMap.read(new ByteArrayInputStream(link.inlineMap()), withContents));
        }
        String own = SlashPaths.withoutQuery(asset.name());
        String linked = link.url().isEmpty() || link.url().contains("://") ? null : link.url();
        for (String name : Stream.of(
                        asset.evidence().sourceMap(),
                        linked == null ? null : SlashPaths.join(SlashPaths.parent(own), SlashPaths.decoded(linked)),
                        own + ".map")
                .filter(Objects::nonNull)
                .map(SlashPaths::withoutQuery)
                .toList()) {
            AssetFacts listed = byName.get(name);
            if (listed != null && listed.evidence().content() != null) {
                return Optional.of(SourceMap.read(new ByteArrayInputStream(read(listed)), withContents));
            }
            Optional<Path> file = project.dist()
                    .flatMap(dist -> dist.find(name))
                    .filter(found -> !withContents || project.mayShow(found));
            if (file.isPresent()) {
                return Optional.of(readMap(file.get(), code.length == asset.size() ? listed : null, own, withContents));
            }
        }
        return Optional.empty();
    }

    public void noteUnusableMap(AssetFacts asset, IOException reason) {
        notes.add("The source map of " + asset.name() + " is not used: " + Failures.describe(reason) + ".");
    }

    private String shown(String name) {
        return SlashPaths.isAbsolute(outputPath) ? name : project.shown(SlashPaths.join(outputPath, name));
    }

    private String textOf(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException failure) {
            throw noted("Cannot read " + file.getFileName() + ": " + Failures.describe(failure) + ".");
        }
    }

    private static SourceMap readMap(Path file, @Nullable AssetFacts listed, String assetName, boolean withContents)
            throws IOException {
        boolean sizeIsKnown = listed != null && listed.size() != AssetFacts.UNKNOWN_SIZE;
        if (listed != null
                && sizeIsKnown
                && listed.size() != Files.size(file)
                && !StatedSizes.hasCharacters(file, listed.size())
                && !wasAmended(file, assetName)) {
            throw new IOException("its size differs from the stats, so it is from another build");
        }
        try (InputStream in = Files.newInputStream(file)) {
            SourceMap map = SourceMap.read(in, withContents);
            String described =
                    SlashPaths.fileName(SlashPaths.withoutQuery(map.file().orElse(assetName)));
            if (!sizeIsKnown && described.contains(".") && !described.equals(SlashPaths.fileName(assetName))) {
                throw new IOException("it describes " + described + ", so it is from another build");
            }
            return map;
        }
    }

    /** Angular adds a list of files to ignore to each map after it has written its stats. A name with a hash still ties the map to its file. */
    private static boolean wasAmended(Path map, String assetName) throws IOException {
        return AssetNames.looksHashed(assetName)
                && new String(Files.readAllBytes(map), UTF_8).contains("\"x_google_ignoreList\"");
    }

    private byte[] decode(AssetFacts asset, StoredText content) {
        String damaged = "The record's copy of " + asset.name() + " cannot be read. Build again.";
        try {
            return content.read()
                    .map(Base64.getDecoder()::decode)
                    .filter(bytes -> bytes.length == asset.size())
                    .orElseThrow(() -> noted(damaged));
        } catch (IllegalArgumentException notBase64) {
            throw noted(damaged);
        }
    }

    private Path locate(AssetFacts asset) {
        if (project.dist().isEmpty()) {
            throw new MissingDataException("The emitted files were not found. " + HOW_TO_SUPPLY);
        }
        Optional<OnDisk> found = onDisk(asset);
        if (found.isPresent() && !found.get().isAsStated() && !trustsDisk) {
            throw noted(asset.name() + " has " + found.get().size() + " bytes on disk but " + asset.size()
                    + " in the stats, so it is from another build and is not used. " + HOW_TO_SUPPLY);
        }
        String absent = asset.name() + " is not in the output folder. " + HOW_TO_SUPPLY;
        return found.map(OnDisk::file)
                .or(() -> project.dist().flatMap(dist -> dist.findCompressed(asset.name())))
                .orElseThrow(() -> asset.type().isDownloaded() ? noted(absent) : new MissingDataException(absent));
    }

    private Optional<OnDisk> onDisk(AssetFacts asset) {
        return onDisk.computeIfAbsent(
                asset.name(),
                name -> project.dist()
                        .filter(dist -> asset.evidence().content() == null)
                        .flatMap(dist -> dist.find(name))
                        .map(file -> new OnDisk(file, LocalPaths.sizeOf(file), StatedSizes.isAsStated(asset, file))));
    }

    private MissingDataException noted(String reason) {
        notes.add(reason);
        return new MissingDataException(reason);
    }
}
