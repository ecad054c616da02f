package dev.bundledoctor.rules.gate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A build that fails a gate never passes it, whatever is lost or changed of the evidence. */
@Tag("slow")
class DamagedEvidenceTest {
    private static final int ROUNDS = Integer.getInteger("damage.rounds", 40);

    /** Each limit is broken only by all of its files together. */
    private static final List<String> GATES = List.of(
            "entry-size-limit=['error',{'maxInitialSize':'23 kB'}]",
            "entry-size-limit=['error',{'maxInitialSize':'13.5 kB','measure':'gzip'}]",
            "entry-size-limit=['error',{'maxAsyncSize':'15 kB'}]",
            "asset-size-limit=['error',{'maxSize':'9 kB'}]",
            "entry-growth-limit=['error',{'maxTotalGrowth':'38 kB'}]",
            "restricted-packages=['error',{'packages':['deep-kit']}]",
            "restricted-packages=['error',{'packages':['chart-kit@<3']}]",
            "restricted-modules=['error',{'modules':['src/server']}]",
            "restricted-licenses=['error',{'deny':['GPL-3.0']}]");

    private static final String SPLIT = """
bundler === 'esbuild' ? { entryNames: '[name].[hash]' } : {
  output: { filename: '[name].[contenthash:8].js' }, experiments: { css: true },
  optimization: { splitChunks: { cacheGroups: { kit: { test: /chart-kit/, name: 'kit', chunks: 'all', enforce: true } } } } }""";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "esbuild"})
    void theExitCodeIsNeverZero(String bundler) throws IOException {
        App app = App.in(folder.resolve("app")).file("src/main.js", "window.ready = 1;");
        Path base = folder.resolve("base.snapshot");
        Jobs.snapshot(folder, app.build(bundler, SPLIT), base).expect(0);
        Path stats = app.folder().relativize(grow(app).build(bundler));
        for (String gate : GATES) {
            check(app.folder().resolve(stats), gate, base).expect(1);
        }

        Set<String> passes = new TreeSet<>();
        Random random = new Random(Long.getLong("damage.seed", 1) + bundler.hashCode());
        for (int round = 0; round < ROUNDS; round++) {
            Path copy = folder.resolve("round" + round + "/app");
            App.copy(app.folder(), copy);
            // The stats name the folder that they were built in.
            App.write(
                    copy.resolve(stats),
                    App.read(copy.resolve(stats))
                            .replace(app.folder().toString(), copy.toString())
                            .getBytes(UTF_8));
            Damage damage = new Damage(random, copy, copy.resolve(stats));
            for (int left = random.nextInt(3); left >= 0; left--) {
                damage.once();
            }
            for (String gate : GATES) {
                Run run = check(damage.stats(), gate, base);
                if (run.exitCode() == 0
                        || run.err().contains("\tat ")
                        || run.out().contains("crashed")) {
                    passes.add(damage + " → " + run.exitCode() + " " + gate + "\n");
                }
            }
        }
        assertThat(passes).isEmpty();
    }

    private static App grow(App app) {
        return app.installAt(
                        "node_modules/chart-kit",
                        "chart-kit",
                        "2.0.0",
                        "\"license\":\"GPLv3\",",
                        App.code("draw", 10_000))
                .install("deep-kit", "1.0.0", App.code("dig", 8000))
                .file("src/server/keys.js", App.code("key", 8000))
                .file("src/look.css", "a::after { content: " + App.text("look", 6000) + " }")
                .file("src/first.js", App.code("first", 8000) + "window.next = () => import('./second.js');")
                .file("src/second.js", "import { dig } from 'deep-kit'; window.dig = dig;")
                .file("src/main.js", """
    import { draw } from 'chart-kit';
    import { key } from './server/keys.js';
    import './look.css';
    window.all = [draw, key, () => import('./first.js')];""");
    }

    private static Run check(Path stats, String gate, Path base) {
        Check check = Check.in(stats.getParent(), stats).rule(gate.replace('\'', '"'));
        return (gate.contains("growth") ? check.base(base) : check).run();
    }
}
