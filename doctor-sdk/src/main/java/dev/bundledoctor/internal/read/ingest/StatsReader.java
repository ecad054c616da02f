package dev.bundledoctor.internal.read.ingest;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.TextStore;
import dev.bundledoctor.internal.tools.json.JsonException;
import dev.bundledoctor.internal.tools.json.JsonReader;
import dev.bundledoctor.internal.tools.support.Failures;
import dev.bundledoctor.internal.tools.support.Notes;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Reads a stats file of any supported format into its builds. */
public final class StatsReader {
    public static final String HOW_TO_PRODUCE = "Produce stats with `webpack --json=stats.json`, with Rspack's"
            + " `stats.toJson({ all: true })`, or with `esbuild --metafile=stats.json`.";

    private final String name;
    private final TextStore store = new TextStore();
    private final Surroundings surroundings = new Surroundings();
    private final List<BuildFacts> builds = new ArrayList<>();
    private @Nullable StatsDocument other;
    private @Nullable JsonException lastFailure;

    /**
     * Of the parse failures that were dismissed as log lines, the one that came after the most keys. That failure is
     * the likeliest to lie in the stats themselves.
     */
    private @Nullable JsonException furthestFailure;

    private int furthestKeys;

    private StatsReader(String name) {
        this.name = name;
    }

    /** Reads stats; {@code name} is what messages call them. */
    public static List<BuildFacts> read(String name, InputStream stored, LongConsumer progress, Notes notes) {
        StatsReader reader = new StatsReader(name);
        try {
            JsonReader json = new JsonReader(StatsBytes.open(stored, progress));
            reader.readDocuments(json);
            if (json.hasMetBadBytes()) {
                notes.add(
                        name
                                + " is not all UTF-8, so some letters in its names and messages are lost. Have the bundler write the file itself, or save it as UTF-8.");
            }
        } catch (EOFException cut) {
            throw new DoctorException(name + " is cut short: its gzip data ends early. Copy or write it again.", cut);
        } catch (IOException failure) {
            throw new DoctorException("Cannot read " + name + ": " + Failures.describe(failure) + ".", failure);
        }
        return reader.finish(notes);
    }

    private void readDocuments(JsonReader json) throws IOException {
        while (json.seekObject(surroundings)) {
            StatsDocument document = new StatsDocument(store);
            try {
                document.read(json);
            } catch (JsonException failure) {
                boolean inLog = failure.problem() != JsonException.Problem.OVER_LIMIT
                        && !document.isStats()
                        && !surroundings.isArrayOpen();
                if (!inLog || (failure.problem() == JsonException.Problem.CUT_SHORT && document.isBareStats())) {
                    throw refusal(failure, document.currentKey());
                }
                lastFailure = failure;
                if (document.keyCount() > furthestKeys) {
                    furthestFailure = failure;
                    furthestKeys = document.keyCount();
                }
                surroundings.strayTextRead();
                continue;
            }
            if (document.isStats() || (surroundings.isArrayOpen() && document.isBareStats())) {
                surroundings.documentRead();
                builds.addAll(document.builds());
            } else {
                surroundings.strayTextRead();
                other = other != null && other.isBareStats() ? other : document;
            }
        }
        if (surroundings.hasPiece()) {
            throw furthestFailure != null
                    ? refusal(furthestFailure, "")
                    : new DoctorException(
                            name + " has its builds inside other JSON, or has lost its start. " + HOW_TO_PRODUCE);
        }
        if (surroundings.isArrayOpen()) {
            throw new DoctorException(name + " is cut short: it ends after " + json.offset()
                    + " bytes, inside the array of builds. Write it again. " + HOW_TO_PRODUCE);
        }
    }

    private DoctorException refusal(JsonException failure, String key) {
        String where = failure.getMessage() + (key.isEmpty() ? "" : ", in \"" + key + "\"");
        String message = switch (failure.problem()) {
            case CUT_SHORT ->
                " is cut short: " + where + ". The build may have been stopped while it wrote. " + HOW_TO_PRODUCE;
            case MALFORMED ->
                " is not valid JSON: " + where + ". If other output got into it, have the bundler write"
                        + " the file itself. " + HOW_TO_PRODUCE;
            case OVER_LIMIT -> " is refused: " + where + ". No real build comes near that.";
        };
        return new DoctorException(name + message, failure);
    }

    private List<BuildFacts> finish(Notes notes) {
        if (builds.isEmpty()) {
            builds.addAll(bareBuilds());
        }
        if (builds.stream().allMatch(build -> build.isEmpty() && !build.hasFailed())) {
            Map<Build.Part, String> missing = builds.get(0).missing();
            throw new DoctorException(
                    missing.isEmpty()
                            ? name + " describes an empty build: no assets, chunks or modules. Check the build's entry."
                            : name
                                    + " has nothing to analyse: its assets, chunks and modules are left out. Set the stats options"
                                    + " `assets: true, chunks: true, modules: true, reasons: true`, or simply `all: true`.");
        }
        if (surroundings.hasLog()) {
            notes.addAside(name + " has other text around its JSON, such as log lines; it was passed over.");
        }
        return List.copyOf(builds);
    }

    private List<BuildFacts> bareBuilds() {
        if (other != null && other.isBareStats()) {
            return other.builds();
        }
        if (lastFailure != null && (other == null || lastFailure.problem() == JsonException.Problem.CUT_SHORT)) {
            throw refusal(lastFailure, "");
        }
        String what;
        if (other != null) {
            what = "is " + other.describe() + ", not a bundler's stats";
        } else {
            what = surroundings.isBlank() ? "is empty" : "holds no JSON object, so it is not a bundler's stats";
        }
        throw new DoctorException(name + " " + what + ". " + HOW_TO_PRODUCE);
    }
}
