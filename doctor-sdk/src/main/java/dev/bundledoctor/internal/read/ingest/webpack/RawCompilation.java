package dev.bundledoctor.internal.read.ingest.webpack;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A compilation as read so far. Keys come in any order, so nothing is resolved until all are in. */
final class RawCompilation {
    private static final Pattern FULL_HASH = Pattern.compile("\\[(?:full)?hash(?::(\\d{1,3}))?]");

    /** Whether a list is in the stats, and whether some of it was filtered out. */
    static final class Listing {
        boolean present;
        boolean filtered;

        boolean isComplete() {
            return present && !filtered;
        }
    }

    record RawAsset(
            String name, long size, @Nullable String sourceMap, List<String> related, Map<String, Object> info) {}

    record RawEntry(String name, List<String> chunks, List<String> assets) {}

    record RawError(
            boolean isWarning,
            String message,
            @Nullable String module,
            @Nullable RawLoc loc) {}

    @Nullable
    String name;

    @Nullable
    String version;

    @Nullable
    String rspackVersion;

    @Nullable
    String outputPath;

    String hash = "";
    long timeMillis = -1;
    long builtAtMillis = -1;
    boolean listsChildren;
    boolean listsErrors;
    boolean listsWarnings;
    /** The data that our plugins added under the key {@code bundleDoctor}, before the record format existed. */
    Map<String, Object> plugin = Map.of();

    long errorsCount;
    int listKeys;
    boolean hasListItems;

    final Listing assetList = new Listing();
    final Listing chunkList = new Listing();
    final Listing entryList = new Listing();
    final Listing moduleList = new Listing();
    final Listing reasonList = new Listing();
    boolean modulesNameTheirChunks;

    final Map<String, RawAsset> assets = new TreeMap<>();
    final Map<String, Long> auxiliarySizes = new HashMap<>();
    final List<RawChunk> chunks = new ArrayList<>();
    final Map<String, RawEntry> entries = new TreeMap<>();
    /** The modules are kept in the order read. That is also their order in memory, and so the quickest to iterate. */
    final Map<String, RawModule> modules = new LinkedHashMap<>();

    final List<RawError> errors = new ArrayList<>();
    final List<RawCompilation> children = new ArrayList<>();

    boolean hasHashedFolder() {
        return outputPath != null && FULL_HASH.matcher(outputPath).find();
    }

    /**
     * Returns the output folder with {@code [fullhash]} or {@code [hash]} filled in, as the stats leave such
     * placeholders.
     */
    String resolvedOutputPath() {
        return FULL_HASH
                .matcher(requireNonNullElse(outputPath, ""))
                .replaceAll(mark -> Matcher.quoteReplacement(
                        mark.group(1) == null
                                ? hash
                                : hash.substring(0, Math.min(hash.length(), Integer.parseInt(mark.group(1))))));
    }

    boolean holdsOnlyOtherCompilers() {
        return !children.isEmpty()
                && assets.isEmpty()
                && chunks.isEmpty()
                && modules.isEmpty()
                && entries.isEmpty()
                && !assetList.filtered
                && !moduleList.filtered;
    }

    void inheritBundler(RawCompilation parent) {
        version = version != null ? version : parent.version;
        rspackVersion = rspackVersion != null ? rspackVersion : parent.rspackVersion;
    }

    /** Returns this compilation and its descendants, parents first. */
    List<RawCompilation> family() {
        List<RawCompilation> family = new ArrayList<>(List.of(this));
        for (int i = 0; i < family.size(); i++) {
            family.addAll(family.get(i).children);
        }
        return family;
    }
}
