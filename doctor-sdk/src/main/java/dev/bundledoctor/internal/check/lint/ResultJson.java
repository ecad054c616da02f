package dev.bundledoctor.internal.check.lint;

import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.internal.model.export.BuildJson;
import dev.bundledoctor.internal.model.export.CommonJson;
import dev.bundledoctor.internal.tools.json.JsonOut;
import dev.bundledoctor.rule.Detail;
import dev.bundledoctor.rule.Finding;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Result;
import dev.bundledoctor.rule.Suggestion;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Writes a run's result. */
public final class ResultJson {
    private final JsonOut out;
    private final CommonJson common;

    public ResultJson(JsonOut out, Set<Measure> measures) {
        this.out = out;
        this.common = new CommonJson(out, measures);
    }

    public void write(LintResult result, Map<String, ?> extra) {
        out.object(() -> members(result, extra));
    }

    public void members(LintResult result, Map<String, ?> extra) {
        out.put("schemaVersion", CommonJson.SCHEMA_VERSION);
        extra.forEach(out::put);
        verdict(result);
        out.objects(
                "builds",
                result.subjects(),
                subject -> new BuildJson(common, subject.build(), false).writeMembers(result.errors(subject.build())));
        outcomes(result);
        out.put("notes", result.notes());
    }

    /** Writes the result without the builds, whose graphs take most of the text and of the time. */
    public void writeBrief(Result result, Collection<String> configured) {
        out.object(() -> {
            out.put("configured", configured);
            verdict(result);
            outcomes(result);
        });
    }

    private void verdict(Result result) {
        out.put("verdict", result.verdict().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }

    private void outcomes(Result result) {
        out.objects(
                "findings",
                result.findings(),
                finding -> finding(finding, result.builds().indexOf(finding.build())));
        out.objects(
                "known",
                result.knownFindings(),
                finding -> finding(finding, result.builds().indexOf(finding.build())));
        out.put("fixed", result.fixedFindings());
        out.objects("skipped", result.skipped(), this::unfinished);
        out.objects("crashed", result.crashed(), this::unfinished);
    }

    public void finding(Finding finding, int build) {
        ReportData data = finding.data();
        out.put("rule", finding.rule().title());
        out.put("code", finding.rule().code());
        out.put("category", finding.rule().category());
        out.put("severity", finding.severity());
        out.put("message", data.message());
        out.put("fingerprint", finding.fingerprint());
        out.put("build", build);
        out.put("app", CommonJson.appOf(finding.build()));
        out.put("owners", finding.owners());
        common.location("location", data.location());
        out.optional("savings", data.savings(), common::sizeMembers);
        out.put("savingsCeiling", data.isSavingsCeiling());
        out.objects("suggestions", data.suggestions(), this::suggestion);
        out.objects("edits", data.areEditsSafe() ? data.edits() : List.of(), this::edit);
        out.objects("unsafeEdits", data.areEditsSafe() ? List.of() : data.edits(), this::edit);
        out.objects("traces", data.traces(), trace -> {
            out.put("title", trace.title());
            out.objects("steps", trace.steps(), common::locationMembers);
        });
        out.optional("detail", data.detail().or(data::document), detail -> detail(detail, data));
        out.objects("replaces", finding.replaced(), error -> {
            out.put("message", error.summary());
            common.location("location", error.location());
        });
        out.put("referenceUrl", finding.rule().referenceUrl());
        out.put("data", data.data());
    }

    private void suggestion(Suggestion suggestion) {
        out.put("description", suggestion.description());
        out.optional("fix", suggestion.fix(), fix -> {
            out.put("path", fix.path());
            out.object("range", () -> common.rangeMembers(fix.range()));
            out.put("newText", fix.newText());
        });
    }

    private void edit(Suggestion.Fix edit) {
        out.put("path", edit.path());
        out.object("range", () -> common.rangeMembers(edit.range()));
        out.put("text", edit.newText());
    }

    private void detail(Detail detail, ReportData data) {
        if (detail instanceof Detail.Link link) {
            out.put("type", "link");
            out.put("description", link.description());
            out.put("link", link.link());
        } else if (detail instanceof Detail.CodeView view) {
            out.put("type", "code-view");
            out.object("file", () -> {
                out.put("path", view.path());
                out.put("content", view.content());
                out.objects("ranges", view.ranges(), common::rangeMembers);
                out.put("transformed", data.detail().isEmpty() && data.isTransformed());
            });
        }
    }

    private void unfinished(Result.Unfinished rule) {
        out.put("rule", rule.rule());
        out.put("severity", rule.severity());
        out.put("reason", rule.reason());
    }
}
