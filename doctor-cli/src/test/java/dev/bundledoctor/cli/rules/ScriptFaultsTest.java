package dev.bundledoctor.cli.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import dev.bundledoctor.internal.fixtures.Server;
import dev.bundledoctor.internal.tools.support.Waiting;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A script that misbehaves costs only its own findings, and is named with its line. */
class ScriptFaultsTest {
    @TempDir
    Path folder;

    private ScriptProject project;
    private Path stats;

    @BeforeEach
    void buildApp() {
        project = ScriptProject.around(App.small(folder))
                .rule("sound", "check({ report }) { report({ message: 'Still here.', data: process.pid }); }");
        stats = project.app().build("esbuild");
    }

    private static void assertGone(long process) {
        assertThat(Waiting.until(
                        () -> ProcessHandle.of(process)
                                .flatMap(found -> found.info().command())
                                .isEmpty(),
                        Duration.ofSeconds(30),
                        20))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "null.a|TypeError|3",
                "throw 'words'|It threw 'words'|2",
                "await null; throw new RangeError('no')|RangeError: no|3",
                "setTimeout(() => null.a, 20)|TypeError|3",
                "Promise.reject(new Error('stray'))|Error: stray|3",
                "try { process.exit(0); } catch {}|process.exit(0)|3",
                "process.kill(process.pid, 'SIGKILL')|Node process ended|2",
                "await new Promise(() => {})|can never settle|2",
                "for (;;);|time limit|3",
                "await null; for (;;);|time limit|3",
                "await new Promise(() => setTimeout(() => { for (;;); }))|time limit|3",
                "await new Promise(() => setInterval(() => {}, 9))|time limit|2",
                "context.report('Only words.')|an object with a message|3",
                "context.report({ message: 'A.', detail: { type: 'link', link: 'our wiki' } })|must be a URL|3",
                "context.moduleGraph.getModules()[0].renderId|has no renderId on a module|3",
                "context.moduleGraph.getModuleGraphModules()|has no getModuleGraphModules|3"
            })
    void theFaultIsNamedAndTheOthersFinish(String code, String words, int line) {
        Run run = project.rule("broken", "async check(context) { " + code + " }")
                .check(stats, "--rule-timeout", words.equals("time limit") ? 4 : 60)
                .expect(2);

        assertThat(ScriptProject.reason(run, "crashed", "broken"))
                .contains(words, "(at rules/broken.mjs:" + line + ")");
        assertThat(run.findings("sound")).hasSize(1);
        assertGone(run.findings("sound").get(0).get("data").asLong());
    }

    @Test
    void whatARulePrintsGoesToStandardErrorWithItsLine() {
        Run run = project.rule("loud", "check() { console.log('one');\nprocess.stdout.write('two\\u001b[2J\\n'); }")
                .check(stats)
                .expect(1);

        assertThat(run.err())
                .contains("loud at rules/loud.mjs:3: one\n", "loud at rules/loud.mjs:4: two")
                .doesNotContain("\u001b");
        assertThat(run.json().get("verdict").asText()).isEqualTo("failed");
    }

    @Test
    void workThatIsNotAwaitedStillFinishes() throws IOException {
        try (Server server = new Server("200")) {
            project.rule(
                    "send",
                    "check({ chunkGraph, report }) { setTimeout(async () => { await fetch('" + server.url()
                            + "', { method: 'POST', body: JSON.stringify(chunkGraph) }); report({ message: 'Sent.' }); }, 50); }");

            assertThat(project.check(stats).expect(1).findings("send")).hasSize(1);
            assertThat(server.requests)
                    .singleElement()
                    .extracting(Server.Request::body)
                    .asString()
                    .contains("\"main.js\"");
        }
    }

    @Test
    void aKilledRunLeavesNoSpinningNode() throws IOException {
        project.app()
                .file(
                        "rules/spin.cjs",
                        "module.exports = { meta: { title: 'spin' }, check() { require('fs').writeFileSync('pids', process.pid + ' ' + process.ppid); for (;;); } };");
        Process doctor = new ProcessBuilder(
                        Run.PROJECT.resolve("doctor").toString(), "check", stats.toString(), "--rules", "rules")
                .directory(folder.toFile())
                .start();
        assertThat(Waiting.until(
                        () -> folder.resolve("pids").toFile().length() > 0 || !doctor.isAlive(),
                        Duration.ofMinutes(3),
                        20))
                .isTrue();
        String[] pids = App.read(folder.resolve("pids")).split(" ", -1);

        doctor.descendants()
                .filter(process -> process.pid() == Long.parseLong(pids[1]))
                .forEach(ProcessHandle::destroyForcibly);

        assertGone(Long.parseLong(pids[0]));
    }
}
