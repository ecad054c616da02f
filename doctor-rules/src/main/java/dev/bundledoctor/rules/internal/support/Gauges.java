package dev.bundledoctor.rules.internal.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuiltApp;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.rule.Finding;
import dev.bundledoctor.rule.Result;
import dev.bundledoctor.rule.Severity;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A result in Prometheus's text format. A size that is unknown has no sample. */
public final class Gauges {
    private static final List<Measure> MEASURES = List.of(Measure.PARSED, Measure.GZIP);

    private final Map<String, Map<String, Long>> samples = new TreeMap<>();

    private Gauges() {}

    /** Returns the address of one compiler's group, so that none replaces another's. Base64 lets a name hold a slash. */
    public static String address(String url, String job, Revision revision, Result result, Build build) {
        String group = url.contains("/metrics/job")
                ? url.replaceFirst("/+$", "")
                : url.replaceFirst("/+$", "") + "/metrics/job@base64/" + base64(job)
                        + revision.branch()
                                .map(branch -> "/branch@base64/" + base64(branch))
                                .orElse("");
        BuiltApp app = build.app();
        boolean hasOthers = (app.isInWorkspace() && !app.folder().isEmpty())
                || result.builds().stream()
                        .anyMatch(other -> !other.app().name().equals(app.name()));
        group += hasOthers && !app.name().isEmpty() ? "/app@base64/" + base64(app.name()) : "";
        // A plugin checks each compiler alone, and numbers those that have no name.
        String compiler = build.config()
                .map(config -> config.get("buildLabel"))
                .map(Object::toString)
                .filter(label -> !label.equals("1"))
                .orElseGet(() -> nameOf(build, result));
        return compiler.isEmpty() ? group : group + "/compiler@base64/" + base64(compiler);
    }

    private static String nameOf(Build build, Result result) {
        boolean hasSiblings = result.builds().stream()
                        .filter(other -> other.app().name().equals(build.app().name()))
                        .count()
                > 1;
        return build.name().orElse(hasSiblings ? result.label(build) : "");
    }

    public static String of(Result result, Build build, Revision revision) {
        Gauges gauges = new Gauges();
        String name = nameOf(build, result);
        MissingDataException.attempt(build.chunkGraph()::pages).orElse(List.of()).stream()
                .filter(page -> page.pattern().isEmpty())
                .forEach(page ->
                        gauges.size("page_bytes", labels("build", name, "route", page.route()), page.initialSize()));
        for (Entry entry :
                MissingDataException.attempt(build.chunkGraph()::entries).orElse(List.of())) {
            gauges.size(
                    "entry_bytes",
                    labels("build", name, "entry", entry.name(), "load", "initial"),
                    entry.initialSize());
            gauges.size(
                    "entry_bytes", labels("build", name, "entry", entry.name(), "load", "async"), entry.asyncSize());
        }
        MissingDataException.attempt(build.packageGraph()::packages).orElse(List.of()).stream()
                .collect(groupingBy(BundlePackage::name, Collectors.mapping(BundlePackage::size, Collectors.toList())))
                .forEach((one, copies) ->
                        gauges.size("package_bytes", labels("build", name, "package", one), Size.sum(copies)));
        for (Severity severity : List.of(Severity.WARN, Severity.ERROR)) {
            gauges.add("findings", labels("severity", severity.toString()), 0);
        }
        for (Finding finding : result.findings().stream()
                .filter(one -> one.build().equals(build))
                .toList()) {
            gauges.add("findings", labels("severity", finding.severity().toString()), 1);
            gauges.add("rule_findings", labels("rule", finding.rule().title()), 1);
        }
        gauges.add("info", labels("commit", revision.commit().orElse("")), 1);
        return gauges.text();
    }

    private void size(String gauge, String labels, Size size) {
        for (Measure measure : MEASURES) {
            size.bytes(measure)
                    .ifPresent(bytes -> add(gauge, labels + "," + labels("measure", measure.toString()), bytes));
        }
    }

    private void add(String gauge, String labels, long value) {
        samples.computeIfAbsent("bundle_doctor_" + gauge, unused -> new TreeMap<>())
                .merge(labels, value, Long::sum);
    }

    private String text() {
        StringBuilder text = new StringBuilder();
        samples.forEach((gauge, values) -> {
            text.append("# TYPE ").append(gauge).append(" gauge\n");
            values.forEach((labels, value) -> text.append(gauge + "{" + labels + "} " + value + "\n"));
        });
        return text.toString();
    }

    private static String labels(String... namesAndValues) {
        StringJoiner labels = new StringJoiner(",");
        for (int i = 0; i < namesAndValues.length; i += 2) {
            String value = namesAndValues[i + 1]
                    .replace("\\", "\\\\")
                    .replace("\"", "\\\"")
                    .replace("\n", "\\n");
            labels.add(namesAndValues[i] + "=\"" + value + "\"");
        }
        return labels.toString();
    }

    private static String base64(String text) {
        return Base64.getUrlEncoder().encodeToString(text.getBytes(UTF_8));
    }
}
