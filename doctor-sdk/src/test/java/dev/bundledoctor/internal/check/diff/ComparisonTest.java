package dev.bundledoctor.internal.check.diff;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.Load;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ComparisonTest {
    private static TestBuild randomBuild(Random random) {
        int files = 8;
        IntFunction<String> code = self -> random.ints(random.nextInt(4), 0, files)
                        .mapToObj(other -> random.nextInt(3) == 0
                                ? "import('./m" + other + ".js');"
                                : "import './m" + other + ".js';")
                        .collect(joining())
                + "x".repeat(random.nextBoolean() ? 50 * self : random.nextInt(400));
        TestBuild build =
                TestBuild.of(code.apply(0)).withEntry("other" + random.nextInt(2), "src/other.js", code.apply(1));
        for (int file = 0; file < files; file++) {
            build = build.withFile("src/m" + file + ".js", code.apply(file));
        }
        return build;
    }

    private static void compare(TestBuild base, TestBuild head, Consumer<BuildDiff> check) {
        RuleTester.of(Rule.defineRule(
                        RuleMeta.of("probe", Category.BUNDLE),
                        context -> check.accept(context.build().diffFrom(context.requireBase()))))
                .withBase(base)
                .on(head)
                .isSilent();
    }

    private static long parsed(Stream<Size> sizes) {
        return sizes.mapToLong(size -> size.require(Measure.PARSED)).sum();
    }

    private static long remainders(Build build) {
        return parsed(build.chunkGraph().assets().stream()
                .flatMap(asset -> asset.remainders().stream())
                .map(Asset.Remainder::size));
    }

    @Property(seed = "4", tries = 40)
    void aBuildAgainstItselfIsEmpty(@ForAll long seed) {
        TestBuild build = randomBuild(new Random(seed));
        compare(
                build,
                build,
                diff -> assertThat(Stream.of(
                                diff.entries(Load.TOTAL),
                                diff.assets(),
                                diff.modules(),
                                diff.packages(),
                                diff.growth()))
                        .allMatch(List::isEmpty));
    }

    @Property(seed = "5", tries = 80)
    void moduleDeltasAndTheRemainderAddUpToTheAssetDeltas(@ForAll long seed) {
        Random random = new Random(seed);
        compare(randomBuild(random), randomBuild(random), diff -> {
            long files = parsed(diff.head().chunkGraph().assets().stream().map(Asset::size))
                    - parsed(diff.base().chunkGraph().assets().stream().map(Asset::size));
            long rest = remainders(diff.head()) - remainders(diff.base());
            assertThat(parsed(diff.assets().stream().map(BuildDiff.Change::delta)))
                    .isEqualTo(files);
            assertThat(diff.remainder().require(Measure.PARSED)).isEqualTo(rest);
            assertThat(parsed(diff.modules().stream().map(BuildDiff.Change::delta)) + rest)
                    .isEqualTo(files);
        });
    }
}
