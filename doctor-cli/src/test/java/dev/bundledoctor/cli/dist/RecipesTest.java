package dev.bundledoctor.cli.dist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Action's scripts and the manual's CI recipes, with the installed package and a mock of each service. */
@Tag("slow")
class RecipesTest {
    private static final String MANUAL = App.read(Run.PROJECT.resolve("docs/ci.md"));

    private record Answer(int status, byte[] body) {
        static Answer json(String text) {
            return new Answer(200, text.replace('\'', '"').getBytes(UTF_8));
        }
    }

    private final Map<String, Answer> answers = new ConcurrentHashMap<>();
    private final List<String> writes = new CopyOnWriteArrayList<>();
    private final Map<String, String> environment =
            new HashMap<>(Map.of("npm_config_offline", "true", "no_proxy", "127.0.0.1"));
    private volatile boolean isPublic;
    private HttpServer service;
    private App app;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        service = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        service.createContext("/", this::answer);
        service.start();
        app = Distribution.link(App.in(folder))
                .link("node_modules/.bin/doctor", "node_modules/bundle-doctor/bin/doctor.cjs")
                .file(
                        "doctor.config.json",
                        "{ linter: { rules: { 'entry-growth-limit': ['error', { maxInitialGrowth: '1 kB' }] } } }");
        build(1000);
    }

    @AfterEach
    void stop() {
        service.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().toString();
        byte[] body = exchange.getRequestBody().readAllBytes();
        Answer answer = answers.getOrDefault(path, new Answer(404, "{}".getBytes(UTF_8)));
        boolean isOpen = isPublic && !exchange.getRequestHeaders().containsKey("JOB-TOKEN");
        if (!isOpen
                && Stream.of("Authorization", "JOB-TOKEN")
                        .noneMatch(name -> String.valueOf(
                                        exchange.getRequestHeaders().getFirst(name))
                                .endsWith("t0ken"))) {
            answer = new Answer(403, "{}".getBytes(UTF_8));
        } else if (!exchange.getRequestMethod().equals("GET")) {
            writes.add(exchange.getRequestMethod() + " " + path + " " + new String(body, UTF_8));
            answers.put(path, new Answer(200, body));
            answer = Answer.json("{}");
        }
        exchange.sendResponseHeaders(answer.status(), answer.body().length);
        exchange.getResponseBody().write(answer.body());
        exchange.close();
    }

    private String url() {
        return "http://127.0.0.1:" + service.getAddress().getPort();
    }

    private void build(int bytes) {
        Path stats =
                app.file("src/main.js", "window.a = " + App.text("a", bytes)).build("esbuild", "{ outdir: 'dist' }");
        app.file("dist/stats.json", App.read(stats));
    }

    /** Runs a program with more variables, each as {@code NAME=value}. They stay set. */
    private Run run(List<?> command, String... variables) {
        Stream.of(variables).map(variable -> variable.split("=", 2)).forEach(pair -> environment.put(pair[0], pair[1]));
        return Run.process(app.folder(), environment, command.toArray());
    }

    @Test
    void theActionSnapshotsAPushAndHoldsAPullRequestAgainstIt() {
        List<?> check = List.of("bash", Run.PROJECT.resolve("action/check.sh"));
        Path out = app.folder().resolve("out put");
        run(
                        check,
                        "OUT=" + out,
                        "STATS=dist/stats.json\r\n",
                        "CONFIG=",
                        "ROOT=",
                        "DIST=",
                        "BASELINE=",
                        "REQUIRE_BASE=true",
                        "WANTED_BASE=",
                        "FOUND_BASE=",
                        "GITHUB_EVENT_NAME=push",
                        "GITHUB_OUTPUT=outputs",
                        "GITHUB_STEP_SUMMARY=summary")
                .expect(0);
        assertThat(app.folder().resolve("outputs")).hasContent("files=true\nsnapshot=true");

        build(5000);
        assertThat(run(check, "GITHUB_EVENT_NAME=pull_request", "WANTED_BASE=doctor/b2", "FOUND_BASE=doctor/a1")
                        .expect(1)
                        .out())
                .contains("::error ");
        assertThat(App.read(out.resolve("doctor.md"))).contains("grew by 4.0 kB", "compared with a1");
        assertThat(App.read(app.folder().resolve("summary"))).contains("grew by 4.0 kB");
        assertThat(App.read(out.resolve("doctor.sarif")))
                .contains("entry-growth-limit")
                .doesNotContain("primaryLocationLineHash");

        run(check, "FOUND_BASE=").expect(2);
        assertThat(App.read(out.resolve("doctor.md"))).contains("no verdict");
        run(check, "REQUIRE_BASE=false").expect(0);
        assertThat(App.read(out.resolve("doctor.md"))).contains("does not exist yet");
    }

    @Test
    void theActionRewritesItsOwnCommentAndNoOther() {
        List<?> comment = List.of("node", Run.PROJECT.resolve("action/comment.cjs"));
        String list = "/repos/team/app/issues/7/comments?per_page=100&page=";
        String marker = "<!-- bundle-doctor:web -->";
        app.file("doctor.md", "$(passed) \"ü\"");
        answers.put(
                list + 1,
                Answer.json("[" + "{'id':1,'body':'Coverage','user':{'type':'Bot'}},".repeat(99) + "{'id':2,'body':'"
                        + marker + "','user':{'type':'User','login':'someone'}}]"));
        answers.put(list + 2, Answer.json("[{'id':3,'body':'<!-- bundle-doctor:admin -->','user':{'type':'Bot'}}]"));
        run(
                        comment,
                        "GITHUB_API_URL=" + url(),
                        "GITHUB_REPOSITORY=team/app",
                        "TOKEN=t0ken",
                        "NAME=web",
                        "PULL_REQUEST=7",
                        "BODY_FILE=doctor.md")
                .expect(0);
        answers.put(list + 2, Answer.json("[{'id':4,'body':'" + marker + " old','user':{'type':'Bot'}}]"));
        run(comment).expect(0);
        answers.put("/user", Answer.json("{'login':'someone'}"));
        run(comment).expect(0);

        String body = " {\"body\":\"" + marker + "\\n$(passed) \\\"ü\\\"\"}";
        assertThat(writes)
                .containsExactly(
                        "POST /repos/team/app/issues/7/comments" + body,
                        "PATCH /repos/team/app/issues/comments/4" + body,
                        "PATCH /repos/team/app/issues/comments/2" + body);
        assertThat(run(comment, "TOKEN=read-only").expect(0).out())
                .startsWith("::warning::")
                .contains("403", "pull-requests: write");
    }

    @Test
    void theGitlabRecipeFailsOnGrowthAndOnAFailedDownload() {
        List<?> job = List.of(
                "bash",
                "-eo",
                "pipefail",
                "-c",
                MANUAL.substring(MANUAL.indexOf("store="), MANUAL.indexOf("  artifacts:")));
        run(job, "CI_API_V4_URL=" + url(), "CI_PROJECT_ID=1", "CI_JOB_TOKEN=t0ken", "CI_COMMIT_SHA=a1")
                .expect(0);
        build(5000);
        run(job, "CI_MERGE_REQUEST_PROJECT_ID=1", "CI_MERGE_REQUEST_DIFF_BASE_SHA=a1")
                .expect(1);
        assertThat(App.read(app.folder().resolve("quality.json"))).contains("grew by 4.0 kB");
        run(job, "CI_MERGE_REQUEST_DIFF_BASE_SHA=unbuilt").expect(0);
        assertThat(run(job, "CI_JOB_TOKEN=expired").expect(2).out()).contains("answered 403");

        // A merged result is held against the commit that it was merged into, and a fork asks the project that it is to
        // join.
        run(job, "CI_JOB_TOKEN=t0ken", "CI_MERGE_REQUEST_TARGET_BRANCH_SHA=a1").expect(1);
        run(job, "CI_PROJECT_ID=2").expect(1);
        assertThat(run(job, "CI_JOB_TOKEN=fork").expect(0).out()).contains("This fork cannot get the base.");
        isPublic = true;
        run(job).expect(1);
    }

    @Test
    void actionlintAcceptsTheRecipeAndTheActionsSteps() {
        assumeTrue(run(List.of("sh", "-c", "command -v actionlint")).exitCode() == 0);
        String action = App.read(Run.PROJECT.resolve("action.yml"));
        String recipe = MANUAL.substring(MANUAL.indexOf("on:\n  push")).split("```", 2)[0];
        // It does not look into an action's steps, so they are handed to it as a workflow too.
        String inputs = action.substring(action.indexOf("inputs:"), action.indexOf("runs:"))
                .replace("    description:", "    type: string\n    description:");
        String steps = action.substring(action.indexOf("  steps:"));
        app.file(".git/HEAD", "")
                .file("doctor/action.yml", action)
                .file(".github/workflows/recipe.yml", recipe.replace("OWNER/bundle-doctor@COMMIT", "./doctor"))
                .file(
                        ".github/workflows/steps.yml",
                        "on:\n  workflow_call:\n" + inputs.indent(4) + "jobs:\n  all:\n    runs-on: ubuntu-latest\n"
                                + steps.indent(2));
        assertThat(run(List.of("actionlint")).out()).isEmpty();
        app.edit(".github/workflows/recipe.yml", "sarif: true", "serif: true");
        assertThat(run(List.of("actionlint")).expect(1).out()).contains("serif");
    }

    private String sh(String script, String... variables) {
        return run(
                        List.of(
                                "bash",
                                "-eo",
                                "pipefail",
                                "-c",
                                "commit() { git -c user.name=Build -c user.email=build@example.com \"$@\"; }; "
                                        + script),
                        variables)
                .expect(0)
                .out()
                .strip();
    }

    @Test
    void theActionComparesWithTheCommitThatTheCheckoutIsBuiltOn() {
        List<String> ids = sh("""
                git init -q -b main origin && cd origin
                for step in old new; do commit commit -q --allow-empty -m $step; git rev-parse HEAD; done
                git checkout -q -b work HEAD~1 && commit commit -q --allow-empty -m work && git rev-parse HEAD
                git checkout -q -b merged main && commit merge -q --no-ff -m merged work
                git clone -q --depth 1 --no-single-branch "file://$PWD" ../checkout
                """).lines().toList();
        String base = "cd checkout; rm -f out; node '" + Run.PROJECT.resolve("action/base.cjs") + "'; cat out";
        environment.putAll(Map.of(
                "GITHUB_API_URL", url(), "GITHUB_REPOSITORY", "team/app", "GITHUB_OUTPUT", "out", "TOKEN", "t0ken"));

        assertThat(sh(base, "BASE_SHA=" + ids.get(0), "HEAD_SHA=" + ids.get(2))).isEqualTo("sha=" + ids.get(1));

        answers.put(
                "/repos/team/app/compare/" + ids.get(1) + "..." + ids.get(2) + "?per_page=1",
                Answer.json("{'merge_base_commit':{'sha':'" + ids.get(0) + "'}}"));
        assertThat(sh("git -C checkout checkout -q work; " + base, "BASE_SHA=" + ids.get(1)))
                .isEqualTo("sha=" + ids.get(0));
        assertThat(sh(base, "TOKEN=none")).startsWith("::warning::").endsWith("sha=" + ids.get(1));
        assertThat(sh(base, "HEAD_SHA=")).isEqualTo("sha=" + ids.get(1));
    }

    @Test
    void theRecipesKeepAHistory() {
        String manual = App.read(Run.PROJECT.resolve("docs/history.md"));
        String github = manual.substring(
                manual.indexOf("npx --no doctor snapshot -o \"sizes"),
                manual.indexOf("      - uses: actions/upload-artifact"));
        String gitlab = manual.substring(manual.indexOf("store="), manual.indexOf("  artifacts:"));
        sh("git init -q; git init -q --bare remote; git clone -q remote sizes");

        for (int bytes : List.of(1000, 5000)) {
            build(bytes);
            String id = sh("git add src; commit commit -qm 'Ship " + bytes + "'; git rev-parse HEAD");
            sh(github, "GITHUB_SHA=" + id);
            sh("curl -sS --fail -H 'JOB-TOKEN: t0ken' --upload-file sizes/$GITHUB_SHA.snapshot " + url()
                    + "/projects/1/packages/generic/bundle-doctor/$GITHUB_SHA/snapshot");
        }

        assertThat(sh("git -C remote ls-tree --name-only HEAD").lines()).hasSize(2);
        assertThat(sh(
                        "rm -rf sizes; commit commit -q --allow-empty -m Unbuilt;" + gitlab,
                        "CI_API_V4_URL=" + url(),
                        "CI_PROJECT_ID=1",
                        "CI_JOB_TOKEN=t0ken"))
                .contains("Ship 5000", "+4.0 kB");
    }
}
