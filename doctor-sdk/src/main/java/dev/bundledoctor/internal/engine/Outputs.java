package dev.bundledoctor.internal.engine;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.internal.check.lint.ActiveRule;
import dev.bundledoctor.internal.check.lint.LintResult;
import dev.bundledoctor.internal.check.lint.Subject;
import dev.bundledoctor.internal.check.rules.RulePages;
import dev.bundledoctor.internal.tools.files.OutputFiles;
import dev.bundledoctor.internal.tools.json.JsonOut;
import dev.bundledoctor.internal.write.format.AppTable;
import dev.bundledoctor.internal.write.format.DiffText;
import dev.bundledoctor.internal.write.format.FindingsText;
import dev.bundledoctor.internal.write.format.GithubAnnotations;
import dev.bundledoctor.internal.write.format.GitlabCodeQuality;
import dev.bundledoctor.internal.write.format.JunitXml;
import dev.bundledoctor.internal.write.format.OutputFormat;
import dev.bundledoctor.internal.write.format.RepositoryPaths;
import dev.bundledoctor.internal.write.format.ResultMarkdown;
import dev.bundledoctor.internal.write.format.Sarif;
import dev.bundledoctor.internal.write.format.Style;
import dev.bundledoctor.internal.write.format.SummaryText;
import dev.bundledoctor.internal.write.output.PageViews;
import dev.bundledoctor.rule.RuleMeta;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What a check writes.
 *
 * @param formats each as {@code NAME[=FILE]}
 * @param page the route that the summary ranks by
 */
public record Outputs(
        List<String> formats, Optional<Report> report, Audience audience, boolean showsSource, Optional<String> page) {
    public static final Outputs NONE = new Outputs(List.of(), Optional.empty(), Audience.GATE, true);

    /** Who reads the outputs. */
    public enum Audience {
        /** The terminal's text lists the findings. */
        GATE,
        /** The terminal's text has a summary of each build before the findings. */
        EXPLORER,
        /** A bundler plugin, which has a format of its own. */
        PLUGIN
    }

    public Outputs(List<String> formats, Optional<Report> report, Audience audience, boolean showsSource) {
        this(formats, report, audience, showsSource, Optional.empty());
    }

    public Outputs withFormat(String format) {
        return new Outputs(
                Stream.concat(formats.stream(), Stream.of(format)).toList(), report, audience, showsSource, page);
    }

    public Outputs withReport(Report html) {
        return new Outputs(formats, Optional.of(html), audience, showsSource, page);
    }

    public Outputs withoutSource() {
        return new Outputs(formats, report, audience, false, page);
    }

    List<Output<LintResult>> claim(Console console, OutputFiles files, RuleSets rules, ByteSize threshold) {
        RepositoryPaths paths = new RepositoryPaths(console.workingFolder());
        Function<RuleMeta<?>, String> summaries = meta -> rules.loaded().stream()
                .filter(rule -> rule.meta().title().equals(meta.title()))
                .limit(1)
                .map(RulePages::summary)
                .collect(joining());
        List<Map.Entry<String, OutputFormat<LintResult>>> known = new ArrayList<>(List.of(
                Map.entry("terminal", this::writeText),
                Map.entry("json", (result, out, style) -> JsonOut.write(out, result::writeJson)),
                Map.entry("markdown", (result, out, style) -> out.print(ResultMarkdown.of(result, threshold))),
                Map.entry(
                        "sarif",
                        (result, out, style) -> JsonOut.write(
                                out, json -> new Sarif(json, paths, summaries, Session.version()).write(result))),
                Map.entry("junit", (result, out, style) -> new JunitXml(out, paths).write(result)),
                Map.entry("github", (result, out, style) -> new GithubAnnotations(out, paths).write(result)),
                Map.entry(
                        "gitlab",
                        (result, out, style) ->
                                JsonOut.write(out, json -> new GitlabCodeQuality(json, paths).write(result)))));
        if (audience == Audience.PLUGIN) {
            Supplier<List<String>> configured = () -> rules.active().stream()
                    .filter(ActiveRule::isConfigured)
                    .map(rule -> rule.meta().title())
                    .toList();
            known.add(Map.entry(
                    "plugin",
                    (result, out, style) -> JsonOut.write(out, json -> result.writeBriefJson(json, configured.get()))));
        }
        List<Output<LintResult>> outputs = Output.parse(formats, known, console, files);
        report.ifPresent(html -> html.claim(console, files));
        return outputs;
    }

    private void writeText(LintResult result, PrintWriter out, Style style) {
        Set<Measure> measures = result.settings().measures();
        for (Subject subject : audience == Audience.EXPLORER
                ? PageViews.holders(result.subjects(), page.orElse(null))
                : List.<Subject>of()) {
            new SummaryText(out, style, measures)
                    .write(
                            subject,
                            result.findings().stream()
                                    .filter(finding -> finding.build().equals(subject.build()))
                                    .toList(),
                            PageViews.named(subject, page.orElse(null)));
            result.diff(subject.build()).ifPresent(new DiffText(out, style, measures)::writeHeadlines);
        }
        new AppTable(result).print(out, style);
        new FindingsText(out, style).write(result);
    }
}
