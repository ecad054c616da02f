package dev.bundledoctor.internal.check.lint;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.internal.tools.support.Notes;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.Severity;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One run of one rule on one build. The rule may report from any thread. */
final class CheckRun<C> implements RuleContext<C> {

    static final String NO_BASE = "It needs an earlier build of this compiler. Pass its snapshot or stats with --base.";

    static final String NEW_APP = "The base has no build of this app.";

    private final ActiveRule<C> rule;
    private final Subject subject;
    private final List<BuildError> errors;
    private final Shared shared;
    private final Window window;
    private final Map<ReportData, List<BuildError>> reports = new LinkedHashMap<>();
    private final Consulted head;
    private final Optional<Consulted> base;
    private final Set<String> skips = new ConcurrentSkipListSet<>();
    private final Queue<CompletionStage<?>> awaited = new ConcurrentLinkedQueue<>();

    /** What the checks of one rule have in common. */
    record Shared(List<Build> builds, PatternFits patterns, Notes notes, boolean isFixing) {}

    CheckRun(ActiveRule<C> rule, Subject subject, List<BuildError> errors, Shared shared, Window window) {
        this.shared = shared;
        this.window = window;
        this.rule = rule;
        this.subject = subject;
        this.errors = errors;

        this.head = new Consulted(subject.build());
        this.base = subject.base().map(Consulted::new);
    }

    void run() throws Exception {

        rule.rule().check(this);
        for (CompletionStage<?> work = awaited.poll(); work != null; work = awaited.poll()) {
            work.toCompletableFuture().get();
        }
    }

    /** Returns each report, with the errors that it replaces. */
    synchronized Map<ReportData, List<BuildError>> reports() {
        return new LinkedHashMap<>(reports);
    }

    /**
     * Returns the reasons why the rule could not fully judge the build. Doubts about the build are among them for a
     * bundle rule at error severity. Doubts concern the files, so they do not affect a rule about how the build ran.
     */
    Set<String> skips() {
        boolean gates = rule.severity() == Severity.ERROR && rule.meta().category() == Category.BUNDLE;
        return Stream.concat(skips.stream(), gates ? head.doubts().stream() : Stream.empty())
                .collect(toSet());
    }

    @Override
    public C ruleConfig() {
        return rule.config();
    }

    @Override
    public Severity severity() {
        return rule.severity();
    }

    @Override
    public boolean isConfigured() {
        return rule.isConfigured();
    }

    @Override
    public boolean isFixing() {
        return shared.isFixing();
    }

    @Override
    public Build build() {
        return head.build();
    }

    @Override
    public Optional<Build> base() {
        return base.map(Consulted::build);
    }

    @Override
    public Build requireBase() {
        Consulted earlier = base.orElseThrow(() -> new MissingDataException(
                switch (subject.novelty()) {
                    case KNOWN -> NO_BASE;
                    case NEW -> NEW_APP + " If it is a new one, --allow-missing-base lets it pass.";
                    case NEW_AND_ALLOWED -> NEW_APP;
                }));
        Optional<String> objection = Kinship.objection(earlier.build(), head.build(), this::note)
                .or(() -> earlier.doubts().stream().findFirst().map(reason -> "The base is in doubt. " + reason));
        if (objection.isPresent()) {
            throw new MissingDataException(objection.get());
        }
        return earlier.build();
    }

    @Override
    public List<BuildError> errors() {
        if (errors.isEmpty() && head.build().facts().outcome().hidesErrors()) {
            throw new MissingDataException(
                    "The bundler's errors and warnings are not on record. Use the bundler plugin, or the stats options `errors: true, warnings: true`.");
        }
        return errors;
    }

    @Override
    public synchronized void report(ReportData data) {
        window.requireOpen("reported \"" + data.message() + "\"");
        reports.putIfAbsent(requireNonNull(data, "data"), List.of());
    }

    @Override
    public synchronized void report(ReportData data, BuildError replaced) {
        window.requireOpen("reported \"" + data.message() + "\"");
        if (!errors.contains(replaced) && !build().errors().contains(replaced)) {
            throw new IllegalArgumentException("A finding can replace only one of context.errors().");
        }
        reports.merge(
                requireNonNull(data, "data"),
                List.of(replaced),
                (some, more) -> Stream.concat(some.stream(), more.stream()).toList());
    }

    @Override
    public void waitFor(CompletionStage<?> work) {
        window.requireOpen("asked to wait for more work");
        awaited.add(work);
    }

    @Override
    public void skip(String reason) {
        window.requireOpen("said that it lacks data");
        skips.add(reason);
    }

    @Override
    public void note(String remark) {
        shared.notes().add(rule.meta().title() + ": " + subject.prefix() + remark);
    }

    @Override
    public void requireFit(String pattern, boolean fits, Supplier<String> otherwise) {
        shared.patterns().hear(pattern, fits, () -> new PatternFits.Miss(pattern, subject, otherwise.get(), true));
    }

    @Override
    public void expectFit(String pattern, boolean fits, Supplier<String> otherwise) {
        shared.patterns().hear(pattern, fits, () -> new PatternFits.Miss(pattern, subject, otherwise.get(), false));
    }

    @Override
    public List<Build> buildsInRun() {
        return shared.builds();
    }
}
