package dev.bundledoctor.rule;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.annotation.Experimental;
import dev.bundledoctor.graph.Accuracy;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.tools.json.PlainValues;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Range;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a rule has found. It is immutable: each {@code with} method returns a copy. */
public final class ReportData {
    private String message;
    private @Nullable Location location;
    private Detail.@Nullable CodeView document;
    private boolean isTransformed;
    private @Nullable Detail detail;
    private @Nullable Size savings;
    private List<Suggestion> suggestions = List.of();
    private @Nullable Function<Page, Size> pageSavings;
    private List<Suggestion.Fix> edits = List.of();
    private boolean areEditsSafe = true;
    private boolean isDeferral;
    private boolean sharesSavings;
    private List<Trace> traces = List.of();
    private List<String> identity = List.of();
    private List<String> instances = List.of();
    private OptionalLong amount = OptionalLong.empty();
    private @Nullable Object data;
    private @Nullable Severity severity;

    private ReportData(String message) {
        this.message = requireNonNull(message, "message");
    }

    /** Starts a finding. A good message gives the value beside the limit. */
    public static ReportData of(String message) {
        return new ReportData(message);
    }

    /** Places it at an import, and shows that line if the source is at hand. */
    public ReportData at(Dependency dependency) {
        Location place = dependency.location();
        return dependency
                .from()
                .source()
                .flatMap(source -> place.range().map(range -> withDocument(source, range)))
                .orElseGet(() -> at(place));
    }

    /** Places it at a node of a module's syntax tree: in the source if that place can be found, else in the transformed code. */
    public ReportData at(BundleModule module, Node node) {
        return module.sourceRange(node.range())
                .flatMap(range -> module.source().map(source -> withDocument(source, range)))
                .orElseGet(() -> withTransformedDocument(node.document(), node.range()));
    }

    /** Places it. A range in one of the build's modules is shown with its lines, if the source is at hand. */
    public ReportData at(Location place) {
        return with(copy -> copy.location = place);
    }

    /** Places it in a source, and shows the lines there. */
    public ReportData withDocument(Document source, Range range) {
        return with(copy -> {
            copy.location = Location.of(source.path(), range);
            copy.document = Detail.codeView(source, range);
            copy.isTransformed = false;
        });
    }

    /** Places it in code that a loader made. The location is then the file alone, as its lines are others. */
    public ReportData withTransformedDocument(Document code, Range range) {
        return with(copy -> {
            copy.location = Location.of(code.path());
            copy.document = Detail.codeView(code, range);
            copy.isTransformed = true;
        });
    }

    /** Adds a link or a view of code. */
    public ReportData withDetail(Detail shown) {
        return with(copy -> copy.detail = shown);
    }

    /** States what the fix takes out of the build. */
    public ReportData withSavings(Size saved) {
        return with(copy -> copy.savings = saved);
    }

    /** States the most that the fix takes out of the build, where some of that code may stay. */
    public ReportData withSavingsUpTo(Size ceiling) {
        return withSavings(asCeiling(ceiling));
    }

    /** States what the fix takes off each page, which {@code doctor fix --prove} shows beside what it measures. */
    public ReportData withPageSavings(Function<Page, Size> saved) {
        return with(copy -> copy.pageSavings = requireNonNull(saved, "saved"));
    }

    /** Says that the fix only loads code later. Its savings are then those of one first load, and the build stays as large. */
    @Experimental
    public ReportData asDeferral() {
        return with(copy -> copy.isDeferral = true);
    }

    /** Says that another finding's savings count some of the same code, so that the two are not added up. */
    @Experimental
    public ReportData withSharedSavings() {
        return with(copy -> copy.sharesSavings = true);
    }

    /** Gives the edits that {@code doctor fix} makes, all or none. They must not change what the code does. */
    public ReportData withEdits(List<Suggestion.Fix> all) {
        return withEdits(all, true);
    }

    /** Gives edits that may change what the code does, and so need {@code doctor fix --unsafe}. */
    public ReportData withUnsafeEdits(List<Suggestion.Fix> all) {
        return withEdits(all, false);
    }

    private ReportData withEdits(List<Suggestion.Fix> all, boolean areSafe) {
        return with(copy -> {
            copy.edits = List.copyOf(all);
            copy.areEditsSafe = areSafe;
        });
    }

    /** Adds a way to mend it. */
    public ReportData withSuggestion(String description) {
        return with(copy -> copy.suggestions = plus(suggestions, new Suggestion(description, Optional.empty())));
    }

    /** Adds a way to mend it, with the edit that does so. */
    public ReportData withSuggestion(String description, Suggestion.Fix fix) {
        return with(copy -> copy.suggestions = plus(suggestions, new Suggestion(description, Optional.of(fix))));
    }

    /** Adds a list of places, such as an import chain. */
    public ReportData withTrace(Trace trace) {
        return with(copy -> copy.traces = plus(traces, trace));
    }

    /**
     * Says what makes this finding the same one in a later build: names and paths, but no line, size or hash. Without
     * it, that is the path and the message less its numbers.
     */
    public ReportData withIdentity(String... parts) {
        return with(copy -> copy.identity = List.of(parts));
    }

    /** States how bad it is, such as a size over budget. A finding in the baseline is new again when this has grown. */
    public ReportData withAmount(long value) {
        return with(copy -> copy.amount = OptionalLong.of(value));
    }

    /**
     * Lists what it covers, such as the files that import a package: names and paths, but no lines. A finding in the
     * baseline is new again when it covers one more.
     */
    public ReportData withInstances(Collection<String> names) {
        return with(copy -> copy.instances = names.stream().distinct().sorted().toList());
    }

    /**
     * Attaches anything that Jackson can write, for the JSON output, SARIF's properties, the hooks and the report. It is
     * copied at once. {@code --no-source} keeps it, so it should hold no code.
     */
    public ReportData withData(@Nullable Object value) {
        Object plain = PlainValues.of(value);
        return with(copy -> copy.data = plain);
    }

    /** Gives this one finding another severity than its rule runs at. It must be {@code WARN} or {@code ERROR}. */
    @Experimental
    public ReportData withSeverity(Severity own) {
        if (own == Severity.IGNORE) {
            throw new IllegalArgumentException("A finding that is to be ignored is simply not reported.");
        }
        return with(copy -> copy.severity = requireNonNull(own, "own"));
    }

    /** Returns what {@link #withSeverity} set. */
    @Experimental
    public Optional<Severity> severity() {
        return Optional.ofNullable(severity);
    }

    /** Returns what {@link #withData} set, as maps, lists, texts, numbers and booleans. */
    public Optional<Object> data() {
        return Optional.ofNullable(data);
    }

    /** Returns what {@link #withInstances} set; empty by default. */
    public List<String> instances() {
        return instances;
    }

    /** Returns a copy that says something else. */
    public ReportData withMessage(String other) {
        return with(copy -> copy.message = requireNonNull(other, "message"));
    }

    /** Returns what {@link #withAmount} set. */
    public OptionalLong amount() {
        return amount;
    }

    /** Returns a copy with no source text: no document, no code view and no edits. */
    public ReportData withoutCode() {
        return with(copy -> {
            copy.document = null;
            copy.edits = List.of();
            copy.detail = detail instanceof Detail.Link ? detail : null;
            copy.suggestions = suggestions.stream()
                    .map(one -> new Suggestion(one.description(), Optional.empty()))
                    .toList();
        });
    }

    /** Returns the message. */
    public String message() {
        return message;
    }

    /** Returns the place. */
    public Optional<Location> location() {
        return Optional.ofNullable(location);
    }

    /** Returns the code at the place. */
    public Optional<Detail.CodeView> document() {
        return Optional.ofNullable(document);
    }

    /** Tells whether {@link #document()} is code that a loader made. */
    public boolean isTransformed() {
        return isTransformed;
    }

    /** Returns the link or view of code. */
    public Optional<Detail> detail() {
        return Optional.ofNullable(detail);
    }

    /** Returns the code to show: the detail's, else the document's. */
    public Optional<Detail.CodeView> codeView() {
        return detail instanceof Detail.CodeView view ? Optional.of(view) : document();
    }

    /** Returns what the fix takes out of the build. */
    public Optional<Size> savings() {
        return Optional.ofNullable(savings);
    }

    /** Tells whether {@link #savings()} is only the most that can go. */
    public boolean isSavingsCeiling() {
        return savings != null && savings.accuracy(Measure.PARSED) == Accuracy.AT_MOST;
    }

    /** Tells whether {@link #asDeferral} was called. */
    @Experimental
    public boolean isDeferral() {
        return isDeferral;
    }

    /** Tells whether {@link #withSharedSavings} was called. */
    @Experimental
    public boolean sharesSavings() {
        return sharesSavings;
    }

    /** Returns the savings for people, such as {@code 41.2 kB} or {@code at most 3.0 kB}. */
    public Optional<String> savingsText() {
        return savings().map(Size::toString);
    }

    /** Returns what the fix takes off a page, if the rule says. It is a ceiling if {@link #savings()} is one. */
    public Optional<Size> savingsOn(Page page) {
        return Optional.ofNullable(pageSavings)
                .map(saved -> saved.apply(page))
                .map(saved -> isSavingsCeiling() ? asCeiling(saved) : saved);
    }

    /** Returns the edits that mend it. Suggestions are alternatives, so without edits of its own, it has the first one's. */
    public List<Suggestion.Fix> edits() {
        return edits.isEmpty()
                ? suggestions.stream()
                        .flatMap(one -> one.fix().stream())
                        .limit(1)
                        .toList()
                : edits;
    }

    /** Tells whether the edits leave what the code does as it is. */
    public boolean areEditsSafe() {
        return areEditsSafe;
    }

    /** Returns the ways to mend it. */
    public List<Suggestion> suggestions() {
        return suggestions;
    }

    /** Returns the lists of places. */
    public List<Trace> traces() {
        return traces;
    }

    /** Returns what {@link #withIdentity} set; empty by default. */
    public List<String> identity() {
        return identity;
    }

    private ReportData with(Consumer<ReportData> change) {
        ReportData copy = new ReportData(message);
        copy.location = location;
        copy.document = document;
        copy.isTransformed = isTransformed;
        copy.detail = detail;
        copy.savings = savings;
        copy.suggestions = suggestions;
        copy.pageSavings = pageSavings;
        copy.edits = edits;
        copy.areEditsSafe = areEditsSafe;
        copy.isDeferral = isDeferral;
        copy.sharesSavings = sharesSavings;
        copy.traces = traces;
        copy.identity = identity;
        copy.instances = instances;
        copy.amount = amount;
        copy.data = data;
        copy.severity = severity;
        change.accept(copy);
        return copy;
    }

    private static Size asCeiling(Size size) {
        return size.withAccuracy(measure -> Accuracy.AT_MOST);
    }

    private static <T> List<T> plus(List<T> list, T item) {
        return Stream.concat(list.stream(), Stream.of(requireNonNull(item))).toList();
    }
}
