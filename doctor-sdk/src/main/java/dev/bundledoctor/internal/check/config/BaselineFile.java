package dev.bundledoctor.internal.check.config;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.check.lint.Baseline;
import dev.bundledoctor.internal.check.lint.BuildMark;
import dev.bundledoctor.internal.check.options.Written;
import dev.bundledoctor.internal.tools.files.OutputFiles;
import dev.bundledoctor.internal.tools.json.JsonOut;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;

/** Reads and writes a baseline. Every format that was ever released must stay readable. */
public final class BaselineFile {
    private static final String VERSION_KEY = "bundleDoctorBaseline";
    private static final int VERSION = 2;

    private BaselineFile() {}

    public static Baseline read(Path file, String name) {
        JsonNode top = Written.inFile(file, name).json();
        JsonNode version = top.path(VERSION_KEY);
        if (!version.isNumber()) {
            throw new DoctorException(
                    name + " is not a baseline: it has no \"" + VERSION_KEY + "\". Name another file.");
        }
        if (version.doubleValue() != 1 && version.doubleValue() != VERSION) {
            throw new DoctorException(name + " has format " + version.asText()
                    + ", and this Bundle Doctor reads format " + VERSION + " at most. Upgrade Bundle Doctor.");
        }
        if (!top.path("findings").isObject()) {
            throw damaged(name, "its \"findings\" are no object");
        }
        Map<String, BuildMark> builds = new HashMap<>();
        top.path("builds").forEachEntry((id, mark) -> builds.put(id, markOf(mark, id, name)));
        Map<Baseline.Key, Baseline.Known> known = new HashMap<>();
        top.path("findings").forEachEntry((key, entry) -> {
            JsonNode amount = entry.path("amount");
            if (!entry.path("rule").isTextual() || !(amount.isMissingNode() || amount.isNumber())) {
                throw damaged(name, "the entry " + key + " needs a rule, and any amount must be a number");
            }
            String build = entry.path("build").asText("");
            if (!build.isEmpty() && !builds.containsKey(build)) {
                throw damaged(name, "the entry " + key + " is of the build " + build + ", which \"builds\" lacks");
            }
            known.put(
                    new Baseline.Key(build, key.replaceFirst("(?s)@.*", "")),
                    new Baseline.Known(
                            entry.path("rule").asText(),
                            entry.path("path").asText(""),
                            entry.path("message").asText(""),
                            amount.isNumber() ? OptionalLong.of(amount.longValue()) : OptionalLong.empty(),
                            build.isEmpty() ? null : texts(entry.path("instances"))));
        });
        return new Baseline(builds, known);
    }

    public static void write(Path file, Baseline baseline) {
        OutputFiles.writeText(
                file,
                to -> JsonOut.write(
                        to,
                        out -> out.object(() -> {
                            out.put(VERSION_KEY, VERSION);
                            out.object(
                                    "builds",
                                    () -> new TreeMap<>(baseline.builds())
                                            .forEach((id, mark) -> out.object(id, () -> {
                                                out.put("project", mark.project());
                                                out.put("name", mark.name());
                                                out.put("starts", mark.starts());
                                            })));
                            out.object("findings", () -> writeEntries(out, baseline));
                        })));
    }

    private static void writeEntries(JsonOut out, Baseline baseline) {
        Comparator<Map.Entry<Baseline.Key, Baseline.Known>> order =
                Map.Entry.<Baseline.Key, Baseline.Known>comparingByValue(
                                Comparator.comparing(Baseline.Known::rule).thenComparing(Baseline.Known::path))
                        .thenComparing(Map.Entry.comparingByKey(
                                Comparator.comparing(Baseline.Key::fingerprint).thenComparing(Baseline.Key::build)));
        Set<String> written = new HashSet<>();
        baseline.known().entrySet().stream().sorted(order).forEach(entry -> {
            Baseline.Key key = entry.getKey();
            Baseline.Known known = entry.getValue();
            out.object(
                    written.add(key.fingerprint()) ? key.fingerprint() : key.fingerprint() + "@" + key.build(), () -> {
                        out.put("rule", known.rule());
                        Optional.of(key.build())
                                .filter(build -> !build.isEmpty())
                                .ifPresent(build -> out.put("build", build));
                        out.put("path", known.path());
                        out.put("message", known.message());
                        known.amount().ifPresent(amount -> out.put("amount", amount));
                        Optional.ofNullable(known.instances())
                                .filter(some -> !some.isEmpty())
                                .ifPresent(some -> out.put("instances", some));
                    });
        });
    }

    private static BuildMark markOf(JsonNode mark, String id, String name) {
        if (!mark.isObject()) {
            throw damaged(name, "the build " + id + " is no object");
        }
        return new BuildMark(mark.path("project").asText(""), mark.path("name").asText(""), texts(mark.path("starts")));
    }

    private static List<String> texts(JsonNode items) {
        return items.valueStream().map(JsonNode::asText).sorted().toList();
    }

    private static DoctorException damaged(String name, String how) {
        return new DoctorException(
                name + " is damaged: " + how + ". Mend it, or delete it and run with --update-baseline.");
    }
}
