package dev.bundledoctor.cli.visit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** When a page has loaded, and when its visit counts. */
@Tag("slow")
class FirstLoadTest {
    @TempDir
    Path folder;

    private VisitedSite lazily(String script) {
        return VisitedSite.running(folder, script)
                .with("late.js", VisitedSite.HEAVY)
                .with("never.js", "");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "setTimeout(load, 200)",
                "setTimeout(() => { for (const end = Date.now() + 1500; Date.now() < end; ); setTimeout(load, 200); }, 100)",
                "setInterval(() => fetch('/main.js?' + Date.now()), 100); load()",
                "new EventSource('/events'); (function draw() { for (const end = Date.now() + 20; Date.now() < end; ); requestAnimationFrame(draw); })(); load()",
                "alert('Welcome'); load()",
                "new Worker(['/late', 'js'].join('.'))"
            })
    void whatRunTimeCodeFetchesCountsAndThePageEnds(String script) {
        VisitedSite site = lazily(
                        "const load = () => import('./late.js'); window.later = () => import('./never.js'); " + script)
                .with("late.js", "self.late = 1;");

        assertThat(site.visitedFiles()).containsExactly("late.js", "main.js");
        assertThat(site.page("/").get("caveats")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "window.absent.start(); import('./late.js') | TypeError",
                "await new Promise(() => location.replace('/login.html')); import('./late.js') | redirected to /login.html",
                "while (window); import('./late.js') | did not respond within 4 s"
            })
    void aPageThatDoesNotLoadSoundlyKeepsItsFiles(String script, String problem) {
        VisitedSite site = lazily(script).with("login.html", "<p>Log in").configured("{ timeout: 4 }");

        assertThat(site.doctor("visit").expect(0).err()).contains(problem);
        JsonNode page = site.page("/");
        assertThat(page.get("visited").asBoolean()).isFalse();
        assertThat(page.get("unused").isNull()).isTrue();
        assertThat(BuildJson.texts(page, "assets")).containsExactly("late.js", "main.js");
        assertThat(page.get("caveats").toString()).contains(problem);
    }

    @Test
    void thePageToLogInIsOpenedWithoutTheLogin() {
        VisitedSite site = VisitedSite.running(folder, "if (!localStorage.user) location.replace('/login.html');")
                .with("login.html", "<p>Log in<script>if (localStorage.user) location.replace('/')</script>")
                .configured("{ storageState: 'auth.json' }");
        new App(folder)
                .file(
                        "auth.json",
                        "{\"origins\":[{\"origin\":\"http://localhost:3000\",\"localStorage\":[{\"name\":\"user\",\"value\":\"someone\"}]}]}");

        assertThat(site.visitedFiles()).containsExactly("main.js");
        assertThat(site.page("/login.html").get("visited").asBoolean()).isTrue();
    }

    @Test
    void aRouteThatTheRouterDidNotShowIsNotLighter() {
        VisitedSite site = lazily(
                "window.routes = [{ path: '/admin', component: () => import('./late.js') }]; document.body.append('Log in');");

        assertThat(site.doctor("visit").expect(0).err()).contains("/admin: It did not load late.js");
        assertThat(BuildJson.texts(site.page("/admin"), "assets")).contains("late.js");
    }

    @Test
    void aRouteBehindAHashIsFoundUnderABasePath() {
        VisitedSite site = lazily(
                        "const routes = [{ path: '/admin', component: () => import('./late.js') }]; routes.find(({ path }) => location.hash === '#' + path)?.component();")
                .with("index.html", "<script type=module src=/shop/main.js></script>");

        site.doctor("visit").expect(0);

        assertThat(site.page("/admin").get("visited").asBoolean()).isTrue();
    }

    @Test
    void aVisitIsOfOneBuildAndOneToSomePagesAddsToIt() throws IOException {
        VisitedSite site = lazily("").with("about.html", "<p>About");
        site.doctor("visit", "--page", "/").expect(0);
        assertThat(site.page("/about.html").get("visited").asBoolean()).isFalse();
        site.doctor("visit", "--page", "/about.html").expect(0);
        assertThat(site.doctor("analyze").out()).contains("2 of 2 pages are measured by a visit");

        site.with("about.html", "<p>Abuot");
        assertThat(site.doctor("check").err()).contains("was to another build");
        assertThat(site.page("/").get("visited").asBoolean()).isFalse();

        Files.writeString(App.files(folder.resolve("node_modules"), ".json").get(0), "{\"bundleDoctorVisit\":1,\"pag");
        assertThat(site.doctor("check").expect(0).err()).contains("cannot be read");
    }

    @Test
    void aBaseAndAHeadAreComparedByOneMethod() {
        VisitedSite site = lazily("setTimeout(() => import('./late.js'));");
        String growth = "page-growth-limit=['error',{'maxInitialGrowth':'1 kB'}]";
        site.doctor("snapshot", "-o", "files.snapshot").expect(0);
        site.doctor("visit").expect(0);
        site.doctor("snapshot", "-o", "visited.snapshot").expect(0);
        assertThat(site.doctor("check", "--base", "files.snapshot", "--rule", growth)
                        .expect(0)
                        .err())
                .contains("Compared by their files alone");

        // Against the base's visit, the head's files would seem to have shrunk.
        site.with("main.js", "setTimeout(() => import('./late.js')); window.more = " + App.text("more", 5000));
        site.doctor("check", "--base", "visited.snapshot", "--rule", growth).expect(1);

        site.with("main.js", "setTimeout(() => import('./late.js'));").with("late.js", VisitedSite.HEAVY.repeat(2));
        site.doctor("check", "--visit", "--base", "visited.snapshot", "--rule", growth)
                .expect(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "navigator.connection.saveData || import('/' + name);",
                "fetch('/next.txt?_rsc=1', { headers: { 'Next-Router-Prefetch': '1' } }).finally(() => import('/' + name));"
            })
    void whatARouterPrefetchesIsNoPartOfTheFirstLoad(String script) {
        VisitedSite site = VisitedSite.running(folder, "const name = ['heavy', 'js'].join('.');" + script)
                .with("next.txt", "")
                .with("heavy.js", VisitedSite.HEAVY);

        assertThat(site.visitedFiles()).containsExactly("main.js");
    }
}
