package dev.bundledoctor.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bundledoctor.BundleDoctor;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Result;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RuleTesterTest {
    private static final TestBuild BUILD = TestBuild.of("");

    private static RuleTester.Outcome run(Rule.Check<RuleMeta.NoConfig> check) {
        return RuleTester.of(Rule.defineRule(RuleMeta.of("probe", Category.BUNDLE), check))
                .on(BUILD);
    }

    @Test
    void anythingUnexpectedFails() {
        RuleTester.Outcome two =
                run(context -> Stream.of("one", "one more").map(ReportData::of).forEach(context::report));
        two.finds("one", "one more");
        assertThatThrownBy(two::isSilent).hasMessageContaining("Unexpected finding: one more");
        assertThatThrownBy(() -> two.finds("one more", "one", "three")).hasMessage("Missing finding: three");
        assertThatThrownBy(run(context -> context.skip("why"))::isSilent).hasMessageContaining("Unexpected skip: why");
        assertThatThrownBy(run(context -> context.root().orElseThrow().subpath(9, 1))::isSilent)
                .hasMessageContaining("crashed");
    }

    @Test
    void anAsynchronousCheckIsAwaited() {
        RuleMeta<RuleMeta.NoConfig> meta = RuleMeta.of("late", Category.BUNDLE);
        RuleTester.of(Rule.defineAsyncRule(
                        meta,
                        context -> CompletableFuture.runAsync(
                                () -> context.report(ReportData.of("late")),
                                CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS))))
                .on(BUILD)
                .finds("late");
        RuleTester.of(Rule.defineAsyncRule(meta, context -> CompletableFuture.runAsync(context::requireBase)))
                .on(BUILD)
                .skips("--base");
    }

    @Test
    void theEntryClassRunsARuleOnRealStats() {
        record Limit(int most) {}
        Rule<Limit> rule = Rule.defineRule(RuleMeta.of("few-packages", Category.BUNDLE, new Limit(100)), context -> {
            if (context.packageGraph().toGraphStream().getNodeCount()
                    > context.ruleConfig().most()) {
                context.report(ReportData.of("Too many."));
            }
        });
        BundleDoctor doctor = BundleDoctor.of(
                        Path.of(System.getProperty("project.root"), "sample-stats/clinic/dist/rspack/stats.json"))
                .withRule(rule);
        assertThat(doctor.check().verdict()).isEqualTo(Result.Verdict.PASSED);
        Result strict = doctor.withSetting("few-packages", Severity.ERROR, Map.of("most", 9))
                .check();
        assertThat(strict.verdict()).isEqualTo(Result.Verdict.FAILED);
        assertThat(strict.toJson()).contains("Too many.", "zip-tables");
    }
}
