package dev.bundledoctor.internal.read.ingest;

import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.TextStore;
import dev.bundledoctor.internal.read.ingest.esbuild.EsbuildMetafile;
import dev.bundledoctor.internal.read.ingest.plugin.RecordReader;
import dev.bundledoctor.internal.read.ingest.webpack.WebpackStats;
import dev.bundledoctor.internal.read.snapshot.SnapshotReader;
import dev.bundledoctor.internal.tools.json.JsonReader;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** One JSON object at the top of a stats file. Its keys show which format it is, if any. */
final class StatsDocument {
    private final WebpackStats webpack;
    private final EsbuildMetafile esbuild = new EsbuildMetafile();
    private final SnapshotReader snapshot = new SnapshotReader();
    private final RecordReader record;
    private final Set<String> keys = new HashSet<>();
    private String currentKey = "";

    StatsDocument(TextStore store) {
        this.webpack = new WebpackStats(store);
        this.record = new RecordReader(store);
    }

    void read(JsonReader json) throws IOException {
        json.enterObject();
        for (String key = json.nextKey(); key != null; key = json.nextKey()) {
            currentKey = key;
            keys.add(key);
            if (!snapshot.read(key, json)
                    && !record.read(key, json)
                    && !esbuild.read(key, json)
                    && !webpack.read(key, json)) {
                json.skipChecked();
            }
        }
    }

    int keyCount() {
        return keys.size();
    }

    String currentKey() {
        return currentKey;
    }

    /** Tells whether the document holds a list that only stats have, even if reading broke off inside that list. */
    boolean isStats() {
        return snapshot.isRecognized() || record.isRecognized() || esbuild.isRecognized() || webpack.hasLists();
    }

    /** Tells whether it is a bundler's stats with every list turned off. */
    boolean isBareStats() {
        return Stream.of("hash", "builtAt", "outputPath", "rspackVersion", "errors", "errorsCount", "filteredModules")
                        .filter(keys::contains)
                        .count()
                >= 2;
    }

    List<BuildFacts> builds() {
        if (snapshot.isRecognized()) {
            return snapshot.builds();
        }
        if (record.isRecognized()) {
            return List.of(record.build());
        }
        return esbuild.isRecognized() ? List.of(esbuild.build()) : webpack.builds();
    }

    /** Names the kind of file that was given in place of stats. */
    String describe() {
        if (keys.contains("mappings") || keys.contains("sections")) {
            return "a source map";
        }
        if (keys.contains("lockfileVersion")) {
            return "a lockfile";
        }
        if (keys.contains("bundleDoctorBaseline")) {
            return "a baseline, which goes with --baseline";
        }
        if (keys.contains("linter")) {
            return "a Bundle Doctor config";
        }
        if (keys.contains("builds") && keys.contains("findings")) {
            return "Bundle Doctor's own JSON output";
        }
        boolean manifest = Stream.of("version", "dependencies", "devDependencies", "scripts", "private")
                .anyMatch(keys::contains);
        return manifest && (keys.contains("name") || !keys.contains("version"))
                ? "a package.json"
                : "JSON with no assets, chunks, modules or outputs";
    }
}
