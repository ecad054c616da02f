package dev.bundledoctor.cli.visit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import dev.bundledoctor.internal.tools.support.Waiting;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The app's own server, and what is left when a visit goes wrong. */
@Tag("slow")
class ServersTest {
    @TempDir
    Path folder;

    /** It leaves a grandchild that ignores the first signal, as a careless script does. */
    private static final String SERVER = """
    const fs = require('node:fs');
    process.on('SIGTERM', () => {});
    require('node:http').createServer(({ url }, response) => {
      fs.writeFileSync('asked', String(process.pid));
      if (process.argv[2] === 'silent') return;
      if (url === '/main.js') return response.setHeader('content-type', 'text/javascript').end(fs.readFileSync('dist/main.js') + (process.argv[2] ?? ''));
      if (url.startsWith('/30')) return response.writeHead(Number(url.slice(1)), { location: '/' }).end();
      if (url === '/plain') return response.setHeader('content-type', 'text/html').end('<p>Only text');
      response.writeHead(url === '/gone' ? 500 : 200, { 'content-type': 'text/html' }).end('<script src=/main.js></script>');
    }).listen(process.env.PORT, '127.0.0.1');
    """;

    private VisitedSite site() {
        App.in(folder).file("package.json", "{}").file("server.cjs", SERVER).file("dist/main.js", "window.a = 1;");
        return new VisitedSite(folder).configured("{ timeout: 3, urls: { '/': '/', '/carts/:id': '/gone' } }");
    }

    private void assertServerIsGone() {
        assertThat(ProcessHandle.of(Long.parseLong(App.read(folder.resolve("asked"))))
                        .flatMap(process -> process.info().command()))
                .isEmpty();
    }

    @Test
    void itIsStartedAndStoppedAndAnErrorPageHasNoVerdict() {
        VisitedSite site = site();
        site.doctor("visit").refuses("needs its own server", "--serve");

        assertThat(site.doctor("visit", "--serve", "(node server.cjs &)")
                        .expect(0)
                        .err())
                .contains("/carts/:id: The server answered with the status 500");

        assertServerIsGone();
        assertThat(site.page("/").at("/initial/parsed").asInt()).isEqualTo(13);
        site.doctor("check", "--rule", "page-size-limit=['error',{'maxInitialSize':'1 MB'}]")
                .expect(2);
    }

    @Test
    void aPageMayHaveMovedForGoodOrHaveNoScript() {
        VisitedSite site = site().with("plain/index.html", "<script src=/main.js></script>")
                .configured("{ urls: { '/301': '/301', '/302': '/302' } }");

        assertThat(site.doctor("visit", "--serve", "node server.cjs").expect(0).err())
                .contains("/302: It redirected to /.");

        assertThat(site.page("/301").at("/initial/parsed").asInt()).isEqualTo(13);
        assertThat(site.page("/plain").get("visited").asBoolean()).isTrue();
        assertThat(site.page("/plain").get("assets")).isEmpty();
    }

    @Test
    void aServerWithAnotherBuildIsNoWitness() {
        assertThat(site().doctor("visit", "--serve", "node server.cjs //older").err())
                .contains("/main.js is not the build's file");
    }

    @Test
    void aVisitThatFailsSaysWhyAndKeepsTheLastGoodOne() throws IOException {
        VisitedSite site = site();
        site.doctor("visit", "--serve", "node server.cjs").expect(0);

        site.doctor("visit", "--serve", "echo No database; exit 3").refuses("exit code 3", "No database");
        site.doctor("visit", "--serve", "sleep 60").refuses("did not listen", "$PORT");
        site.doctor("visit", "--serve", "node server.cjs silent").refuses("did not answer within 3 s");
        assertServerIsGone();
        try (ServerSocket taken = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            site.doctor("visit", "--serve", "node server.cjs", "--url", "http://127.0.0.1:" + taken.getLocalPort())
                    .refuses("is in use");
        }
        site.doctor("visit", "--url", "localhost:3000").refuses("--url", "must be an address");
        site.doctor("visit", "--browser", "absent").refuses("absent", "Install Chrome");
        site.doctor("visit", "--serve", "node server.cjs", "--browser", "/bin/false")
                .refuses("did not start");
        site.doctor("check", "--serve", "node server.cjs").refuses("Add --visit");

        assertThat(site.page("/").get("visited").asBoolean()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"the command", "the browser"})
    void whenOneSideIsEndedNoProcessOrProfileIsLeft(String victim) throws Exception {
        site().configured("{ timeout: 60, urls: { '/': '/' } }");
        Path temporary = Files.createDirectory(folder.resolve("t"));
        ProcessBuilder command = new ProcessBuilder(
                        Run.PROJECT.resolve("doctor").toString(), "visit", "--serve", "node server.cjs silent")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile());
        command.environment().put("DOCTOR_JAVA_OPTS", "-Djava.io.tmpdir=" + temporary);
        Process doctor = command.start();
        Waiting.until(
                () -> folder.resolve("asked").toFile().length() > 0 || !doctor.isAlive(), Duration.ofMinutes(3), 50);
        assertThat(folder.resolve("asked")).as(App.read(folder.resolve("log"))).isNotEmptyFile();
        List<ProcessHandle> started = doctor.descendants().toList();

        if (victim.equals("the command")) {
            doctor.destroy();
        } else {
            started.stream()
                    .filter(process -> process.info().command().orElse("").contains("chrom"))
                    .forEach(ProcessHandle::destroyForcibly);
        }

        assertThat(doctor.waitFor()).isNotZero();
        assertThat(started.stream().flatMap(process -> process.info().command().stream()))
                .isEmpty();
        assertThat(temporary).isEmptyDirectory();
        assertThat(App.read(folder.resolve("log")).contains("The browser ended"))
                .isEqualTo(victim.equals("the browser"));
    }
}
