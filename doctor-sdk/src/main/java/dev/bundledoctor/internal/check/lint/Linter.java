package dev.bundledoctor.internal.check.lint;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.tools.files.TemporaryFolder;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.Notes;
import dev.bundledoctor.internal.tools.support.Parallel;
import dev.bundledoctor.js.Position;
import dev.bundledoctor.js.Range;
import dev.bundledoctor.rule.CheckEndContext;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Result;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Runs rules over builds, and gathers what they say. */
public final class Linter {
    /** The rule that reports the bundler's errors that no other rule has replaced. It therefore runs last. */
    static final String CATCH_ALL = "build-errors";

    /** A rule that keeps its own time limit gets this long on top, in which its Node may be stopped and started again. */
    private static final Duration TIME_TO_STOP_ITSELF = Duration.ofSeconds(20);

    private static final Comparator<ReportData> BY_PLACE = Comparator.comparing(
                    (ReportData data) -> data.location().map(Location::path).orElse(""))
            .thenComparing(data ->
                    data.location().flatMap(Location::range).map(Range::start).orElse(new Position(1, 1)))
            .thenComparing(ReportData::message);

    private record EndContext<C>(C ruleConfig, Result result, List<Path> files, List<ReportData> reports, Window window)
            implements CheckEndContext<C> {
        @Override
        public void report(ReportData data) {
            window.requireOpen("reported \"" + data.message() + "\"");
            reports.add(data);
        }
    }

    private final List<Subject> subjects;
    private final List<ActiveRule<?>> rules;
    private final IdentityHashMap<ActiveRule<?>, List<Subject>> reach = new IdentityHashMap<>();
    private final LintSettings settings;
    private final Notes notes;
    private final Fingerprints fingerprints = new Fingerprints();
    private final List<ReportedFinding> findings = new ArrayList<>();
    private final Set<Map.Entry<BuildModel, String>> finished = new HashSet<>();
    private final Set<Result.Unfinished> skipped = new LinkedHashSet<>();
    private final Set<Result.Unfinished> crashed = new LinkedHashSet<>();
    private final Map<String, Duration> times = new ConcurrentHashMap<>();
    private final Map<String, Result.Unfinished> late = new ConcurrentSkipListMap<>();
    private Baseline baseline = Baseline.EMPTY;
    private Runnable settle = () -> {};
    private boolean isFixing;
    private BiPredicate<String, Subject> servesOthers = (rule, subject) -> false;

    public Linter(List<Subject> subjects, List<ActiveRule<?>> rules, LintSettings settings, Notes notes) {
        this(subjects, subject -> rules, settings, notes);
    }

    public Linter(
            List<Subject> subjects,
            Function<Subject, List<ActiveRule<?>>> rulesOf,
            LintSettings settings,
            Notes notes) {
        this.subjects = subjects;
        subjects.forEach(subject -> rulesOf.apply(subject)
                .forEach(rule ->
                        reach.computeIfAbsent(rule, unused -> new ArrayList<>()).add(subject)));
        this.rules = reach.keySet().stream()
                .sorted(Comparator.comparing((ActiveRule<?> rule) -> rule.meta().title())
                        .thenComparing(rule -> subjects.indexOf(subjectsOf(rule).get(0))))
                .toList();
        this.settings = settings;
        this.notes = notes;
    }

    public Linter withBaseline(Baseline accepted) {
        baseline = accepted;
        return this;
    }

    /** Sets a wait that runs after the checks and again after the hooks, each time before the result is taken. */
    public Linter settlingBy(Runnable wait) {
        settle = wait;
        return this;
    }

    /** Says which rules have options that also serve apps outside the run. A pattern of theirs that fits nothing here may fit there. */
    public Linter sharingWithOthers(BiPredicate<String, Subject> isShared) {
        servesOthers = isShared;
        return this;
    }

    /** Tells the rules that their edits are about to be made. */
    public Linter forFixing() {
        isFixing = true;
        return this;
    }

    public Baseline baseline() {
        return baseline;
    }

    /** Takes the findings so far into the baseline. A failed build is never accepted. */
    public LintResult acceptFindings() {
        baseline = new Acceptance(baseline, subjects).updated(findings, this::hasFinished);
        return result();
    }

    /** Tells whether an entry of format 1, which records no instances, accepts a finding that has instances. */
    public boolean acceptsUnseen() {
        return !baseline.known().isEmpty()
                && findings.stream().anyMatch(new Acceptance(baseline, subjects)::coversUnseen);
    }

    public LintResult check() {
        checkSideBySide(rules.stream()
                .filter(rule -> !rule.meta().title().equals(CATCH_ALL))
                .toList());
        checkSideBySide(rules.stream()
                .filter(rule -> rule.meta().title().equals(CATCH_ALL))
                .toList());
        // Work out the savings on all cores now. Sorting the findings would work them out one by one.
        Parallel.run(findings.stream()
                .flatMap(finding -> finding.data().savings().stream())
                .<Runnable>map(saving -> saving::rank)
                .toList());
        takeInLateWords();
        return result();
    }

    /** Runs the checks on all cores, and takes in what they say in a fixed order. */
    private void checkSideBySide(List<ActiveRule<?>> some) {
        List<Lazy<Runnable>> checks = new ArrayList<>();
        List<Runnable> inTurns = new ArrayList<>();
        List<Runnable> jobs = new ArrayList<>(List.<Runnable>of(() -> inTurns.forEach(Runnable::run)));
        IdentityHashMap<ActiveRule<?>, PatternFits> patterns = new IdentityHashMap<>();
        List<Build> builds = subjects.stream().<Build>map(Subject::build).toList();
        for (ActiveRule<?> rule : some) {
            CheckRun.Shared shared = new CheckRun.Shared(
                    builds, patterns.computeIfAbsent(rule, unused -> new PatternFits()), notes, isFixing);
            for (Subject subject : subjectsOf(rule)) {
                if (subject.build().target() == Build.Target.BROWSER
                        || !rule.meta().isForBrowsersOnly()) {
                    Lazy<Runnable> check = new Lazy<>(() -> check(rule, subject, shared));
                    checks.add(check);
                    (rule.rule() instanceof TakesTurns ? inTurns : jobs).add(check::get);
                }
            }
        }
        Parallel.runEntangled(jobs);
        checks.forEach(check -> check.get().run());
        some.forEach(rule -> requireNonNull(patterns.get(rule)).idle().forEach(miss -> takeIn(rule, miss)));
    }

    private void takeIn(ActiveRule<?> rule, PatternFits.Miss miss) {
        String title = rule.meta().title();
        String reason = miss.subject().prefix() + miss.reason();
        boolean mayFitElsewhere = servesOthers.test(title, miss.subject());
        if (miss.blocks() && !mayFitElsewhere) {
            skipped.add(unfinished(rule, reason));
            subjectsOf(rule).forEach(subject -> finished.remove(Map.entry(subject.build(), title)));
        } else if (miss.blocks() || !mayFitElsewhere) {
            notes.add(
                    title + ": " + reason + (mayFitElsewhere ? " It may be for an app that is not in this run." : ""));
        }
    }

    private List<Subject> subjectsOf(ActiveRule<?> rule) {
        return requireNonNull(reach.get(rule));
    }

    /** Runs the rules' hooks, and returns the new result if they changed it. */
    public Optional<LintResult> runHooks(LintResult checked, List<Path> files) {
        int before = findings.size() + skipped.size() + crashed.size();
        rules.stream()
                .filter(ActiveRule::hasHook)
                .forEach(rule -> runHook(rule, checked.about(subjectsOf(rule)), files));
        takeInLateWords();
        return before == findings.size() + skipped.size() + crashed.size() ? Optional.empty() : Optional.of(result());
    }

    /** Returns each rule's time, which includes the sizes and sources that it was the first to ask for. */
    public Map<String, Duration> times() {
        return Map.copyOf(times);
    }

    /** Runs one check, and returns the step that records its outcome. */
    private <C> Runnable check(ActiveRule<C> rule, Subject subject, CheckRun.Shared shared) {
        Window window = windowOf(rule, subject.prefix());
        CheckRun<C> run = new CheckRun<>(
                rule, subject, LintResult.unreplaced(subject.build(), List.copyOf(findings)), shared, window);
        Optional<String> crash = guard(rule, run::run, run::skip);
        window.close();
        return () -> {
            crash.ifPresent(how -> crashed.add(unfinished(rule, subject.prefix() + how)));
            if (crash.isEmpty() && run.skips().isEmpty()) {
                finished.add(Map.entry(subject.build(), rule.meta().title()));
            }
            run.skips().stream().sorted().forEach(reason -> skipped.add(unfinished(rule, subject.prefix() + reason)));
            Set<Object> said = new HashSet<>();
            run.reports().entrySet().stream()
                    .sorted(Map.Entry.comparingByKey(BY_PLACE))
                    .filter(report -> !report.getValue().isEmpty() || said.add(likeness(report.getKey())))
                    .forEach(report -> add(rule, subject, report.getKey(), report.getValue()));
        };
    }

    /**
     * Returns the key by which repeated findings are dropped. A file that is built several times becomes several
     * modules, and a rule reports the same line once for each of them.
     */
    private static Object likeness(ReportData data) {
        return data.location().flatMap(Location::range).isEmpty()
                ? data
                : List.of(data.message(), data.location(), data.identity(), data.instances(), data.data());
    }

    private <C> void runHook(ActiveRule<C> rule, Result result, List<Path> files) {
        Window window = windowOf(rule, "");
        EndContext<C> context =
                new EndContext<>(rule.config(), result, List.copyOf(files), new CopyOnWriteArrayList<>(), window);
        guard(rule, () -> rule.rule().onCheckEnd(context), reason -> skipped.add(unfinished(rule, reason)))
                .ifPresent(how -> crashed.add(unfinished(rule, how)));
        window.close();
        context.reports().forEach(data -> add(rule, subjectsOf(rule).get(0), data, List.of()));
    }

    private Window windowOf(ActiveRule<?> rule, String prefix) {
        return new Window(how -> late.putIfAbsent(rule.meta().title(), unfinished(rule, prefix + how)));
    }

    /**
     * Records a crash for each rule that reported after it had ended. A rule that already crashed, for example by
     * running out of time, is not recorded twice.
     */
    private void takeInLateWords() {
        settle.run();
        late.values().stream()
                .filter(crash ->
                        crashed.stream().noneMatch(named -> named.rule().equals(crash.rule())))
                .forEach(crashed::add);
        finished.removeIf(check -> late.containsKey(check.getValue()));
    }

    private Optional<String> guard(ActiveRule<?> rule, Guard.Job job, Consumer<String> skip) {
        long start = System.nanoTime();
        Duration limit =
                settings.timeLimit().plus(rule.rule() instanceof TakesTurns ? TIME_TO_STOP_ITSELF : Duration.ZERO);
        Optional<String> crash = Guard.run(job, limit, rule.loader(), skip);
        times.merge(rule.meta().title(), Duration.ofNanos(System.nanoTime() - start), Duration::plus);
        return crash;
    }

    private void add(ActiveRule<?> rule, Subject subject, ReportData data, List<BuildError> replaced) {
        Fingerprints.Keys keys = fingerprints.next(rule.meta().title(), subject, data);
        findings.add(new ReportedFinding(
                rule.meta(),
                data.severity().orElse(rule.severity()),
                new ReportedFinding.Origin(subject.build(), subjects.indexOf(subject), settings.measures()),
                Frames.added(data, subject.build()),
                keys,
                replaced,
                true));
    }

    private LintResult result() {
        Optional<Acceptance> accepted =
                baseline.known().isEmpty() ? Optional.empty() : Optional.of(new Acceptance(baseline, subjects));
        Map<Boolean, List<ReportedFinding>> byKnown = findings.stream()
                .sorted(Comparator.comparing(ReportedFinding::severity)
                        .thenComparingLong(finding ->
                                finding.data().savings().map(Size::rank).orElse(0L))
                        // A finding about an amount, such as a page's size, goes before one that costs no bytes, such
                        // as a cycle.
                        .thenComparing(finding -> finding.data().amount().isPresent())
                        .reversed())
                .collect(Collectors.partitioningBy(
                        finding ->
                                accepted.filter(known -> known.covers(finding)).isPresent(),
                        Collectors.mapping(
                                finding -> settings.showsSource() ? finding : finding.withoutSource(),
                                Collectors.toUnmodifiableList())));
        return new LintResult(
                subjects,
                List.copyOf(rules.stream()
                        .<RuleMeta<?>>map(ActiveRule::meta)
                        .collect(Collectors.toMap(RuleMeta::title, meta -> meta, (first, other) -> first, TreeMap::new))
                        .values()),
                requireNonNull(byKnown.get(false)),
                requireNonNull(byKnown.get(true)),
                accepted.map(known -> known.fixed(findings, this::hasFinished).size())
                        .orElse(0),
                List.copyOf(skipped),
                List.copyOf(crashed),
                rules.stream()
                        .filter(ActiveRule::isAskedFor)
                        .map(rule -> rule.meta().title())
                        .collect(toSet()),
                settings,
                notes);
    }

    /**
     * Tells whether a rule fully checked a build, so that an absent finding counts as fixed. A failed or doubtful build
     * never counts, because it may lack the very code that the finding was about.
     */
    private boolean hasFinished(BuildModel build, String rule) {
        BuildFacts facts = build.facts();
        return finished.contains(Map.entry(build, rule))
                && !facts.hasFailed()
                && facts.outcome().doubts().isEmpty();
    }

    private Result.Unfinished unfinished(ActiveRule<?> rule, String reason) {
        boolean isWaived =
                (settings.waivesBase() && reason.endsWith(CheckRun.NO_BASE)) || reason.endsWith(CheckRun.NEW_APP);
        // Where warnings gate too, a fault of this machine must not hide them. A platform with no parser is no such
        // fault.
        boolean hidesWarnings = settings.maxWarnings() < Integer.MAX_VALUE && TemporaryFolder.isCauseOf(reason);
        Severity severity = hidesWarnings ? Severity.ERROR : isWaived ? Severity.WARN : rule.severity();
        return new Result.Unfinished(rule.meta().title(), severity, reason);
    }
}
