package dev.bundledoctor.internal.lint;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.RuleContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;

/** One rule's look at one build. The rule may report from any thread. */
final class CheckRun<C> implements RuleContext<C> {
    private final ActiveRule<C> rule;
    private final Subject subject;
    private final List<ReportData> reports = Collections.synchronizedList(new ArrayList<>());
    private final Set<String> skips = new ConcurrentSkipListSet<>();

    CheckRun(ActiveRule<C> rule, Subject subject) {
        this.rule = rule;
        this.subject = subject;
    }

    void run() throws Exception {
        rule.rule().check(this);
    }

    List<ReportData> reports() {
        return List.copyOf(reports);
    }

    Set<String> skips() {
        return Set.copyOf(skips);
    }

    @Override
    public C ruleConfig() {
        return rule.config();
    }

    @Override
    public Build build() {
        return subject.build();
    }

    @Override
    public void report(ReportData data) {
        reports.add(requireNonNull(data, "data"));
    }

    @Override
    public void skip(String reason) {
        skips.add(reason);
    }
}
