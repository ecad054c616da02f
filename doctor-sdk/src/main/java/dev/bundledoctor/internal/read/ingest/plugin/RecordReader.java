package dev.bundledoctor.internal.read.ingest.plugin;

import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.graph.Activity;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.graph.Bundler;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.PluginFacts;
import dev.bundledoctor.internal.facts.TextStore;
import dev.bundledoctor.internal.read.bundlers.Makers;
import dev.bundledoctor.internal.tools.json.Fields;
import dev.bundledoctor.internal.tools.json.JsonReader;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.io.IOException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A record as the file gives it. Every format that was ever released must stay readable. */
public final class RecordReader {
    static final Fields.Format FORMAT = new Fields.Format("record", "Build again with the plugin to get a new one.");

    private static final String VERSION_KEY = "bundleDoctorRecord";
    private static final String BUILD_KEY = "recordedBuild";
    private static final int VERSION = 1;

    private final TextStore store;
    private final Map<String, Object> members = new HashMap<>();
    private final Set<String> lists = new HashSet<>();
    private final List<Fields> files = new ArrayList<>();
    private final RecordModules modules;
    private boolean hasVersion;
    private boolean hasBuild;

    public RecordReader(TextStore store) {
        this.store = store;
        this.modules = new RecordModules(store);
    }

    /** Reads the value of a top-level key. Returns false, and reads nothing, if this reader does not use the key. */
    public boolean read(String key, JsonReader json) throws IOException {
        if (key.equals(VERSION_KEY)) {
            hasVersion = true;
            long version = json.number(0);
            if (version != VERSION) {
                throw new DoctorException("The record has format " + version + ", and this Bundle Doctor reads format "
                        + VERSION + " at most. Upgrade Bundle Doctor to the version of the plugin.");
            }
        } else if (key.equals(BUILD_KEY)) {
            hasBuild = true;
            readBuild(json);
        }
        return key.equals(VERSION_KEY) || key.equals(BUILD_KEY);
    }

    public boolean isRecognized() {
        return hasVersion || hasBuild;
    }

    public BuildFacts build() {
        if (!hasVersion) {
            throw FORMAT.damaged(VERSION_KEY);
        }
        // An absent list would read as an empty one, which passes every rule.
        for (String list : List.of("files", "chunks", "entries", "modules", "problems")) {
            if (!lists.contains(list) && !(members.get(list) instanceof List<?>)) {
                throw FORMAT.damaged("the list of " + list);
            }
        }
        Fields build = FORMAT.object(members);
        Fields bundler = build.object("bundler");
        BuildFacts.Output output = new RecordOutput(build, files, modules.count()).facts();
        return new BuildFacts(
                Makers.of(
                        build.optionalText("name"),
                        new Bundler(bundler.text("name"), Optional.ofNullable(bundler.optionalText("version"))),
                        build.constant("target", Build.Target.class)),
                new BuildFacts.Folders(
                        SlashPaths.normalize(build.text("context")),
                        SlashPaths.normalize(build.text("outputFolder")),
                        build.has("levelsBelowRoot") ? build.index("levelsBelowRoot", Integer.MAX_VALUE) : 0),
                output,
                new BuildFacts.Graph(modules.facts(output.chunks()), modules.imports(), build.flag("skipsBarrels")),
                new BuildFacts.Outcome(
                        build.has("time") ? Duration.ofMillis(build.count("time")) : null,
                        build.objects("problems").stream()
                                .map(Fields::problem)
                                .distinct()
                                .sorted(Comparator.comparing(BuildError::isWarning))
                                .toList(),
                        Map.of()),
                PluginFacts.of(
                        members.get("config"),
                        build.flag("timesLoaders"),
                        build.objects("timeline").stream()
                                .map(RecordReader::activity)
                                .toList()),
                null);
    }

    private static Activity activity(Fields lane) {
        return new Activity(
                lane.constant("kind", Activity.Kind.class),
                lane.text("name"),
                requireNonNullElse(lane.optionalText("hook"), ""),
                lane.count("calls"),
                micros(lane, "micros"),
                lane.objects("spans").stream()
                        .map(span -> new Activity.Span(micros(span, "start"), micros(span, "end")))
                        .toList(),
                lane.objects("slowest").stream()
                        .map(call -> new Activity.Call(call.text("subject"), micros(call, "micros")))
                        .toList());
    }

    private static Duration micros(Fields fields, String key) {
        return Duration.of(fields.count(key), ChronoUnit.MICROS);
    }

    private void readBuild(JsonReader json) throws IOException {
        for (String key = json.enterObject() ? json.nextKey() : null; key != null; key = json.nextKey()) {
            if (key.equals("modules") || key.equals("files")) {
                JsonReader.Element element = key.equals("files") ? () -> readFile(json) : () -> modules.read(json);
                if (json.forEach(element)) {
                    lists.add(key);
                }
            } else {
                put(members, key, json.tree());
            }
        }
    }

    private void readFile(JsonReader json) throws IOException {
        Map<String, Object> file = new HashMap<>();
        for (String key = json.enterObject() ? json.nextKey() : null; key != null; key = json.nextKey()) {
            put(file, key, key.equals("content") ? store.takeFile(json) : json.tree());
        }
        files.add(FORMAT.object(file));
    }

    static void put(Map<String, Object> into, String key, @Nullable Object value) {
        if (value != null) {
            into.put(key, value);
        }
    }
}
