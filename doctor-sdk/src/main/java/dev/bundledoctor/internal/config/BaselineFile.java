package dev.bundledoctor.internal.config;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.files.OutputFiles;
import dev.bundledoctor.internal.json.JsonOut;
import dev.bundledoctor.internal.lint.Baseline;
import dev.bundledoctor.internal.lint.BuildMark;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads and writes a baseline. Every format that was ever released must stay readable. */
public final class BaselineFile {
    private static final String VERSION_KEY = "bundleDoctorBaseline";
    private static final int VERSION = 2;

    private BaselineFile() {}

    public static Baseline read(Path file, String name) {
        if (!(Jsonc.read(file, name) instanceof Map<?, ?> top) || !(top.get(VERSION_KEY) instanceof Number version)) {
            throw new DoctorException(
                    name + " is not a baseline: it has no \"" + VERSION_KEY + "\". Name another file.");
        }
        if (version.doubleValue() != 1 && version.doubleValue() != VERSION) {
            throw new DoctorException(name + " has format " + version + ", and this Bundle Doctor reads format "
                    + VERSION + " at most. Upgrade Bundle Doctor.");
        }
        if (!(top.get("findings") instanceof Map<?, ?> findings)) {
            throw damaged(name, "its \"findings\" are no object");
        }
        Map<String, BuildMark> builds = new HashMap<>();
        if (top.get("builds") instanceof Map<?, ?> marks) {
            marks.forEach((id, mark) -> builds.put(id.toString(), markOf(mark, id, name)));
        }
        Map<Baseline.Key, Baseline.Known> known = new HashMap<>();
        findings.forEach((key, entry) -> {
            if (!(entry instanceof Map<?, ?> fields)
                    || !(fields.get("rule") instanceof String rule)
                    || (fields.containsKey("amount") && !(fields.get("amount") instanceof Number))) {
                throw damaged(name, "the entry " + key + " needs a rule, and any amount must be a number");
            }
            String build = Objects.toString(fields.get("build"), "");
            if (!build.isEmpty() && !builds.containsKey(build)) {
                throw damaged(name, "the entry " + key + " is of the build " + build + ", which \"builds\" lacks");
            }
            known.put(
                    new Baseline.Key(build, key.toString().replaceFirst("(?s)@.*", "")),
                    new Baseline.Known(
                            rule,
                            Objects.toString(fields.get("path"), ""),
                            Objects.toString(fields.get("message"), ""),
                            fields.get("amount") instanceof Number amount
                                    ? OptionalLong.of(amount.longValue())
                                    : OptionalLong.empty(),
                            build.isEmpty() ? null : texts(fields.get("instances"))));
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

    private static BuildMark markOf(@Nullable Object json, Object id, String name) {
        if (!(json instanceof Map<?, ?> fields)) {
            throw damaged(name, "the build " + id + " is no object");
        }
        return new BuildMark(
                Objects.toString(fields.get("project"), ""),
                Objects.toString(fields.get("name"), ""),
                texts(fields.get("starts")));
    }

    private static List<String> texts(@Nullable Object json) {
        return json instanceof List<?> items
                ? items.stream().map(String::valueOf).sorted().toList()
                : List.of();
    }

    private static DoctorException damaged(String name, String how) {
        return new DoctorException(
                name + " is damaged: " + how + ". Mend it, or delete it and run with --update-baseline.");
    }
}
