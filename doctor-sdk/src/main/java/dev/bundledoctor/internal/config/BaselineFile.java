package dev.bundledoctor.internal.config;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.files.OutputFiles;
import dev.bundledoctor.internal.json.JsonOut;
import dev.bundledoctor.internal.lint.Baseline;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;

/** Reads and writes a baseline. Every format that was ever released must stay readable. */
public final class BaselineFile {
    private static final String VERSION_KEY = "bundleDoctorBaseline";
    private static final int VERSION = 1;

    private BaselineFile() {}

    public static Baseline read(Path file, String name) {
        if (!(Jsonc.read(file, name) instanceof Map<?, ?> top) || !(top.get(VERSION_KEY) instanceof Number version)) {
            throw new DoctorException(
                    name + " is not a baseline: it has no \"" + VERSION_KEY + "\". Name another file.");
        }
        if (version.doubleValue() != VERSION) {
            throw new DoctorException(name + " has format " + version + ", and this Bundle Doctor reads format "
                    + VERSION + " at most. Upgrade Bundle Doctor.");
        }
        if (!(top.get("findings") instanceof Map<?, ?> findings)) {
            throw damaged(name, "its \"findings\" are no object");
        }
        Map<String, Baseline.Known> known = new HashMap<>();
        findings.forEach((fingerprint, entry) -> {
            if (!(entry instanceof Map<?, ?> fields)
                    || !(fields.get("rule") instanceof String rule)
                    || (fields.containsKey("amount") && !(fields.get("amount") instanceof Number))) {
                throw damaged(name, "the entry " + fingerprint + " needs a rule, and any amount must be a number");
            }
            known.put(
                    fingerprint.toString(),
                    new Baseline.Known(
                            rule,
                            Objects.toString(fields.get("path"), ""),
                            Objects.toString(fields.get("message"), ""),
                            fields.get("amount") instanceof Number amount
                                    ? OptionalLong.of(amount.longValue())
                                    : OptionalLong.empty()));
        });
        return new Baseline(known);
    }

    public static void write(Path file, Baseline baseline) {
        Comparator<Map.Entry<String, Baseline.Known>> order = Map.Entry.<String, Baseline.Known>comparingByValue(
                        Comparator.comparing(Baseline.Known::rule).thenComparing(Baseline.Known::path))
                .thenComparing(Map.Entry.comparingByKey());
        OutputFiles.writeText(
                file,
                to -> JsonOut.write(
                        to,
                        out -> out.object(() -> {
                            out.put(VERSION_KEY, VERSION);
                            out.object(
                                    "findings",
                                    () -> baseline.known().entrySet().stream()
                                            .sorted(order)
                                            .forEach(entry -> out.object(entry.getKey(), () -> {
                                                out.put("rule", entry.getValue().rule());
                                                out.put("path", entry.getValue().path());
                                                out.put(
                                                        "message",
                                                        entry.getValue().message());
                                                entry.getValue()
                                                        .amount()
                                                        .ifPresent(amount -> out.put("amount", amount));
                                            })));
                        })));
    }

    private static DoctorException damaged(String name, String how) {
        return new DoctorException(
                name + " is damaged: " + how + ". Mend it, or delete it and run with --update-baseline.");
    }
}
