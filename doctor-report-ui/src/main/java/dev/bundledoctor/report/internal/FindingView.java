package dev.bundledoctor.report.internal;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.rule.Detail;
import dev.bundledoctor.rule.Finding;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Result;
import dev.bundledoctor.rule.Trace;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A finding, as the template needs it. */
public record FindingView(
        String id,
        int build,
        String rule,
        String code,
        String category,
        String severity,
        boolean isKnown,
        Prose message,
        String place,
        String placeLink,
        String owners,
        String savings,
        String codeTitle,
        List<CodeLine> lines,
        List<TraceView> traces,
        List<Prose> suggestions,
        List<Patch> patches,
        List<LinkView> links,
        String data,
        FindingScope scope) {
    private static final int MOST_STEPS = 40;

    /** A titled list of places. */
    public record TraceView(String title, List<String> steps) {}

    /** Edits, and how to have them made. */
    public record Patch(String title, List<PatchLine> lines) {}

    /** An address that is no web page's is shown as text. */
    public record LinkView(String description, String address, boolean isWeb) {}

    static FindingView of(Finding finding, Result result, boolean isKnown, FindingScope.Finder finder) {
        ReportData data = finding.data();
        UnaryOperator<String> clean = text -> Privacy.withoutRoot(text, finding.build());
        Stream<LinkView> links = Stream.concat(
                data.detail().stream()
                        .filter(Detail.Link.class::isInstance)
                        .map(Detail.Link.class::cast)
                        .map(link -> new LinkView(link.description(), link.link(), link.isWebAddress())),
                finding
                        .rule()
                        .referenceUrl()
                        .map(url -> new LinkView("About this rule", url, Detail.isWebUrl(url)))
                        .stream());
        return new FindingView(
                idOf(finding),
                result.builds().indexOf(finding.build()),
                finding.rule().title(),
                finding.rule().code().orElse(""),
                finding.rule().category().toString(),
                finding.severity().toString(),
                isKnown,
                Prose.of(messageOf(finding)),
                placeOf(finding),
                finder.linkTo(data.location()),
                String.join(", ", finding.owners()),
                data.savingsText().orElse(""),
                data.codeView()
                        .map(view -> Privacy.scrub(view.path()) + (data.isTransformed() ? ", after loaders" : ""))
                        .orElse(""),
                data.codeView().map(CodeLine::of).orElse(List.of()),
                data.traces().stream()
                        .map(trace -> new TraceView(trace.title(), steps(trace)))
                        .toList(),
                data.suggestions().stream()
                        .map(fix -> Prose.of(clean.apply(fix.description())))
                        .toList(),
                patches(data, finder),
                links.toList(),
                data.data()
                        .map(value -> clean.apply(
                                new ObjectMapper().valueToTree(value).toPrettyString()))
                        .orElse(""),
                finder.scopeOf(data));
    }

    static String idOf(Finding finding) {
        return "finding-" + finding.fingerprint();
    }

    static String messageOf(Finding finding) {
        String message = finding.data().message();
        return finding.replaced().isEmpty() ? Privacy.withoutRoot(message, finding.build()) : Privacy.scrub(message);
    }

    static String placeOf(Finding finding) {
        return finding.data()
                .location()
                .map(place -> Privacy.scrub(place.toString()))
                .orElse("");
    }

    static List<Patch> patches(ReportData data, FindingScope.Finder finder) {
        Function<String, Optional<Document>> sources = path -> finder.sourceAt(path)
                .or(() -> data.codeView()
                        .filter(view -> view.path().equals(path))
                        .map(view -> Document.of(path, view.content())));
        Stream<Patch> own = Stream.of(data.edits())
                .filter(edits -> !edits.isEmpty())
                .map(edits -> new Patch(
                        data.areEditsSafe() ? "doctor fix" : "doctor fix --unsafe", PatchLine.of(edits, sources)));
        Stream<Patch> others = data.suggestions().stream()
                .flatMap(suggestion -> suggestion.fix().stream())
                .filter(edit -> !data.edits().contains(edit))
                .map(edit -> new Patch("Another way", PatchLine.of(List.of(edit), sources)));
        return Stream.concat(own, others).toList();
    }

    private static List<String> steps(Trace trace) {
        Stream<String> more = Stream.of("and " + (trace.steps().size() - MOST_STEPS) + " more")
                .filter(text -> trace.steps().size() > MOST_STEPS);
        return Stream.concat(trace.steps().stream().limit(MOST_STEPS).map(step -> Privacy.scrub(step.toString())), more)
                .toList();
    }
}
