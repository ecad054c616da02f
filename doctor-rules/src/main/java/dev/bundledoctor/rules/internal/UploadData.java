package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.CheckEndContext;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import dev.bundledoctor.rules.internal.support.Gauges;
import dev.bundledoctor.rules.internal.support.Revision;
import dev.bundledoctor.rules.internal.support.Upload;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Sends each build's result to your own service, or to a Prometheus Pushgateway.
 *
 * <h2>What it does</h2>
 *
 * <p>After all the checks have run, this rule sends the JSON result to {@code url} in a POST request. It adds the
 * members {@code commit} and {@code branch}, which it takes from the environment variables of GitHub Actions, GitLab,
 * CircleCI, Buildkite or Jenkins, or else from git.
 *
 * <p>The result contains no source text unless you set the option {@code source}. If you set the option {@code graphs},
 * the result also has a list named {@code graphs}, with the {@code chunkGraph}, {@code moduleGraph} and
 * {@code packageGraph} of each build.
 *
 * <p>With {@code "format": "prometheus"}, {@code url} is the address of a Pushgateway. The rule then sends the gauges
 * {@code bundle_doctor_page_bytes}, {@code bundle_doctor_entry_bytes}, {@code bundle_doctor_package_bytes} and
 * {@code bundle_doctor_findings}. They replace the earlier gauges of the same job, branch, app and compiler.
 *
 * <p>In the Pushgateway, each named compiler has a group of its own, with the label {@code compiler}. So has each app of a
 * workspace, with the label {@code app}. If the same job and branch still have an older group without those labels, delete that group, or its values will be counted too.
 *
 * <p>After a 429 or 5xx response or a connection error, the rule tries again with growing pauses, and waits as long as
 * a {@code Retry-After} header asks. It follows a redirect only if the method and the origin stay the same. To use a
 * proxy, set {@code -Dhttps.proxyHost} and {@code -Dhttps.proxyPort} in {@code DOCTOR_JAVA_OPTS}.
 *
 * <p>A failed upload is reported as a finding. Messages name the host, but they never show the rest of the address or
 * the value of a header.
 *
 * <h2>Why it matters</h2>
 *
 * <p>A check sees only one build. Slow growth shows only when you follow many builds over time.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "upload-data": ["on", {
 *   "url": "https://builds.example.com/doctor",
 *   "headers": { "Authorization": "Bearer ${DOCTOR_TOKEN}" }
 * }]
 * </pre>
 */
public final class UploadData implements Rule<UploadData.Config> {
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");

    /** What is sent. */
    public enum Format {
        JSON,
        PROMETHEUS
    }

    /**
     * The options.
     *
     * @param url The address to send the result to. It may contain environment variables, written as in
     *     {@code headers}.
     * @param headers The request's headers. In a value, a dollar sign followed by a name in braces is replaced with
     *     that environment variable, as in the example.
     * @param format Whether to send the JSON result, or gauges for a Pushgateway.
     * @param job The name of the job in the Pushgateway.
     * @param timeout The most milliseconds that the whole upload may take, including retries.
     * @param retries How many times to try again after a failed attempt.
     * @param source Whether to also send the source code of each finding, and the bundler's messages in full.
     * @param graphs Whether to also send each build's chunk, module and package graphs. They give the request, kind and
     *     line of each import.
     */
    public record Config(
            Optional<String> url,
            Map<String, String> headers,
            Format format,
            String job,
            int timeout,
            int retries,
            boolean source,
            boolean graphs) {
        public Config {
            if (timeout <= 0 || retries < 0) {
                throw new IllegalArgumentException("timeout must be above 0, and retries cannot be negative");
            }
            if (graphs && format == Format.PROMETHEUS) {
                throw new IllegalArgumentException(
                        "a Pushgateway takes no graphs. Leave graphs out, or use the format json");
            }
        }
    }

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of(
                        "upload-data",
                        Category.BUNDLE,
                        new Config(Optional.empty(), Map.of(), Format.JSON, "bundle-doctor", 30_000, 3, false, false))
                .withSeverity(Severity.IGNORE);
    }

    @Override
    public void check(RuleContext<Config> context) {
        if (context.ruleConfig().url().isEmpty()) {
            context.skip("It has nowhere to upload to. Set its option url.");
        }
    }

    @Override
    public void onCheckEnd(CheckEndContext<Config> context) throws InterruptedException {
        Config config = context.ruleConfig();
        if (config.url().isEmpty()) {
            return;
        }
        try {
            Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            config.headers().forEach((name, value) -> headers.put(name, expand(value)));
            String url = expand(config.url().get());
            Revision revision = Revision.of(context.result().builds().get(0).root());
            Upload upload = new Upload(Duration.ofMillis(config.timeout()), config.retries());
            if (config.format() == Format.PROMETHEUS) {
                headers.putIfAbsent("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
                for (Build build : context.result().builds()) {
                    upload.send(
                            "PUT",
                            Gauges.address(url, config.job(), revision, context.result(), build),
                            headers,
                            Gauges.of(context.result(), build, revision));
                }
            } else {
                headers.putIfAbsent("Content-Type", "application/json");
                Map<String, Object> extra = new LinkedHashMap<>();
                extra.put("commit", revision.commit());
                extra.put("branch", revision.branch());
                if (config.graphs()) {
                    extra.put(
                            "graphs",
                            context.result().builds().stream()
                                    .map(UploadData::graphsOf)
                                    .toList());
                }
                upload.send(
                        "POST",
                        url,
                        headers,
                        (config.source() ? context.result() : context.result().withoutSource()).toJson(extra));
            }
        } catch (Upload.Failure failure) {
            context.report(
                    ReportData.of("The upload failed: " + failure.getMessage()).withIdentity("upload"));
        }
    }

    private static Map<String, Object> graphsOf(Build build) {
        return new TreeMap<>(Map.of(
                "chunkGraph", build.chunkGraph().toMap(),
                "moduleGraph", build.moduleGraph().toMap(),
                "packageGraph", build.packageGraph().toMap()));
    }

    private static String expand(String text) {
        return VARIABLE.matcher(text).replaceAll(variable -> {
            String value = System.getenv(variable.group(1));
            if (value == null || value.isBlank()) {
                throw new Upload.Failure("the environment variable " + variable.group(1) + " is not set.");
            }
            return Matcher.quoteReplacement(value.strip());
        });
    }
}
