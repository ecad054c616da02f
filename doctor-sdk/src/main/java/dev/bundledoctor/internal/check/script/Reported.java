package dev.bundledoctor.internal.check.script;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.tools.json.Fields;
import dev.bundledoctor.internal.tools.json.PlainValues;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Range;
import dev.bundledoctor.rule.Detail;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Severity;
import dev.bundledoctor.rule.Suggestion;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Reads what a rule in Node has passed to {@code report()}. */
record Reported(Fields finding, Build build, Builds builds) {
    ReportData data() {
        ReportData data = withEdits(withDetail(placed(ReportData.of(finding.text("message")))))
                .withIdentity(finding.texts("identity").toArray(String[]::new))
                .withInstances(finding.texts("instances"));
        if (finding.has("severity")) {
            data = data.withSeverity(finding.constant("severity", Severity.class));
        }
        if (finding.members().get("amount") instanceof Double amount) {
            data = data.withAmount(amount.longValue());
        }
        if (finding.has("savings")) {
            data = data.withSavings(savings(finding.object("savings")));
        }
        return finding.has("data") ? data.withData(PlainValues.parse(finding.text("data"))) : data;
    }

    private Size savings(Fields given) {
        if (!given.has("bytes")) {
            return builds.size(given);
        }
        long bytes = given.count("bytes");
        return Size.of(
                measure -> {
                    if (measure != Measure.PARSED) {
                        throw new MissingDataException("The rule gave its saving in parsed bytes alone.");
                    }
                    return bytes;
                },
                () -> true);
    }

    private ReportData placed(ReportData data) {
        if (!finding.has("document")) {
            Object place = finding.has("at") ? builds.row(finding.object("at")) : null;
            return place instanceof Dependency edge
                    ? data.at(edge)
                    : place instanceof BundleModule module ? data.at(Location.of(module.path())) : data;
        }
        Fields given = finding.object("document");
        Range range = given.range();
        if (range == null) {
            return data.at(Location.of(given.text("path")));
        }
        return isTransformed(given)
                ? data.withTransformedDocument(textOf(given), range)
                : data.withDocument(textOf(given), range);
    }

    /** The text decides wherever it can, as Rsdoctor's own example passes a loader's output and does not say so. */
    private boolean isTransformed(Fields document) {
        return builds.sourceAt(build, document.text("path"))
                .map(source -> !source.content().equals(document.text("content")))
                .orElse(document.flag("isTransformed"));
    }

    private ReportData withDetail(ReportData data) {
        if (finding.has("link")) {
            Fields link = finding.object("link");
            return data.withDetail(Detail.link(link.text("description"), link.text("link")));
        }
        if (!finding.has("codeView")) {
            return data;
        }
        Fields view = finding.object("codeView");
        return data.withDetail(Detail.codeView(
                textOf(view),
                view.objects("ranges").stream()
                        .map(Fields::range)
                        .filter(Objects::nonNull)
                        .toArray(Range[]::new)));
    }

    private ReportData withEdits(ReportData plain) {
        ReportData data = plain;
        for (Fields suggestion : finding.objects("suggestions")) {
            String words = suggestion.text("description");
            Optional<Suggestion.Fix> fix = suggestion.has("edit") ? fixOf(suggestion.object("edit")) : Optional.empty();
            data = fix.isPresent() ? data.withSuggestion(words, fix.get()) : data.withSuggestion(words);
        }
        List<Suggestion.Fix> edits = finding.objects("edits").stream()
                .map(edit -> fixOf(edit)
                        .orElseThrow(
                                () -> new IllegalArgumentException("An edit's offsets must be those of the source of "
                                        + edit.text("path") + ". Give a range from getSourceRange().")))
                .toList();
        return finding.flag("areEditsUnsafe") ? data.withUnsafeEdits(edits) : data.withEdits(edits);
    }

    /** Offsets into a loader's output would cut the source at the wrong places, so they give no edit. */
    private Optional<Suggestion.Fix> fixOf(Fields edit) {
        String path = edit.text("path");
        Fields document = finding.object("document");
        Optional<Document> text = !path.equals(document.optionalText("path"))
                ? builds.sourceAt(build, path)
                : isTransformed(document) ? Optional.empty() : Optional.of(textOf(document));
        return Optional.ofNullable(edit.range())
                .or(() -> text.map(source -> new Range(
                        source.positionAt(edit.index("start", source.content().length() + 1)),
                        source.positionAt(edit.index("end", source.content().length() + 1)))))
                .map(range -> new Suggestion.Fix(path, range, edit.text("newText")));
    }

    private static Document textOf(Fields file) {
        return Document.of(file.text("path"), file.text("content"));
    }
}
