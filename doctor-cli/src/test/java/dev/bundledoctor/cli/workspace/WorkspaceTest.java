package dev.bundledoctor.cli.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.FederatedApps;
import dev.bundledoctor.internal.fixtures.Run;
import dev.bundledoctor.internal.fixtures.Schemas;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One run over all the apps of a workspace. */
@Tag("slow")
class WorkspaceTest {
    private static final String GROWTH =
            "{ linter: { rules: { 'page-growth-limit': ['error', { maxInitialGrowth: '1 kB' }] } } }";

    @TempDir
    Path folder;

    private static String budget(String limit) {
        return "linter: { rules: { 'page-size-limit': ['error', { maxInitialSize: '" + limit + "' }] } }";
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "package.json|{\"workspaces\":{\"packages\":[\"./apps/*/\",\"!apps/old\"]}}",
                "pnpm-workspace.yaml|\uFEFF# All.<packages:<  - 'apps/**' # Ours.<  - \"!**/old/**\"<catalog:<  apps/old: 1",
                "pnpm-workspace.yaml|packages: [apps/shop, 'apps/admin']",
                "lerna.json|{\"packages\":[\"apps/{shop,admin}\"]}"
            })
    void everyKindOfWorkspaceGivesItsApps(String file, String text) {
        Monorepo repo = Monorepo.in(folder)
                .app("shop", 100)
                .app("admin", 200)
                .app("old", 300)
                .with("package.json", "{}")
                .with(file, text.replace("<", "\r\n"));

        Run run = repo.doctor("check", "--format", "json").expect(0);

        assertThat(BuildJson.texts(run.json(), "builds", "app")).containsExactly("@acme/admin", "@acme/shop");
        assertThat(Schemas.violations("result", run.out())).isEmpty();
    }

    @Test
    void nxBuildsItsAppsIntoTheRoot() {
        Monorepo repo = Monorepo.in(folder).with("package.json", "{}").with("nx.json", "{}");
        for (String name : List.of("shop", "admin")) {
            repo.with("apps/" + name + "/project.json", "{\"name\":\"" + name + "\",\"projectType\":\"application\"}")
                    .build("apps/" + name, "window.a = 1;", "../../dist/apps/" + name);
        }

        assertThat(BuildJson.texts(
                        repo.doctor("check", "--format", "json").expect(0).json(), "builds", "app"))
                .containsExactly("admin", "shop");
    }

    @Test
    void anAppsOwnConfigGoesOverAnOverrideAndThatOverTheRoot() {
        Monorepo repo = Monorepo.in(folder)
                .app("admin", 3000)
                .app("blog", 3000)
                .app("demo", 3000)
                .app("shop", 3000)
                .with(
                        "doctor.config.json",
                        "{ " + budget("2 kB") + ", overrides: [{ apps: ['apps/admin', '@acme/blog'], " + budget("4 kB")
                                + " }, { apps: ['apps/d*'], skip: true }] }")
                .with("apps/blog/doctor.config.json", "{ " + budget("1 kB") + " }");

        assertThat(repo.blamedBy("page-size-limit")).containsExactly("@acme/blog", "@acme/shop");
        Cli.doctor(folder.resolve("apps/shop"), "check").expect(1);
        Cli.doctor(folder.resolve("apps/admin"), "check").expect(0);
        repo.with("doctor.config.json", "{ overrides: [{ apps: ['apps/amdin'], skip: true }] }")
                .doctor("check")
                .refuses("no app \"apps/amdin\"", "apps/admin");
    }

    @Test
    void initFitsABudgetToEachApp() {
        Monorepo repo = Monorepo.in(folder).app("admin", 40_000).app("shop", 3000);

        repo.doctor("init").expect(0);
        repo.doctor("check").expect(0);

        assertThat(repo.app("shop", 9000).blamedBy("page-size-limit")).containsExactly("@acme/shop");
        App.delete(folder.resolve("apps/shop/dist"), "");
        repo.doctor("check").refuses("@acme/shop has no build", "required");
    }

    @Test
    void anAppIsHeldAgainstItselfAndWhatCameOrWentIsSaid() {
        Monorepo repo = Monorepo.in(folder)
                .app("admin", 40_000)
                .app("blog", 9000)
                .app("old", 100)
                .app("shop", 3000)
                .with("doctor.config.json", GROWTH);
        repo.doctor("snapshot", "-o", "base.snapshot").expect(0);
        App.delete(folder.resolve("apps/old"), "");
        App.delete(folder.resolve("apps/admin/dist"), "");
        repo.app("shop", 6000).app("cart", 100);

        assertThat(repo.blamedBy("page-growth-limit", "--base", "base.snapshot", "--allow-missing-base"))
                .containsExactly("@acme/shop");
        assertThat(repo.doctor("check", "--base", "base.snapshot", "--allow-missing-base")
                        .expect(1)
                        .err())
                .contains("@acme/old, which is gone", "@acme/cart is new", "not in this run: @acme/admin");
        repo.app("shop", 3000).doctor("check", "--base", "base.snapshot").expect(2);
    }

    @Test
    void theAppsOfAnEarlierReleasesSnapshotAreToldApartByTheirFiles() throws IOException {
        Monorepo repo =
                Monorepo.in(folder).app("admin", 40_000).app("shop", 3000).with("doctor.config.json", GROWTH);
        repo.doctor("snapshot", "-o", "base.snapshot").expect(0);
        try (InputStream packed = new GZIPInputStream(Files.newInputStream(folder.resolve("base.snapshot")))) {
            App.change(
                    App.write(folder.resolve("old.json"), packed.readAllBytes()),
                    json -> json.get("recordedBuilds")
                            .forEach(build -> ((ObjectNode) build).remove(List.of("app", "project"))));
        }
        Stream.of("admin", "shop").forEach(name -> repo.with("apps/" + name + "/package.json", "{}"));

        repo.doctor("check", "apps/shop", "apps/admin", "--base", "old.json").expect(0);
        repo.build("apps/shop", "window.a = " + App.text("shop", 6000), "dist")
                .doctor("check", "apps/shop", "--base", "old.json")
                .expect(1);
    }

    @Test
    void theCommentOpensWithTheAppsAndDetailsOnlyWhatChanged() {
        Monorepo repo = Monorepo.in(folder).app("admin", 3000).app("shop", 3000);
        repo.doctor("snapshot", "-o", "base.snapshot").expect(0);

        String comment = repo.app("admin", 3100)
                .app("shop", 9000)
                .doctor("check", "--base", "base.snapshot", "--format", "markdown")
                .expect(0)
                .out();

        assertThat(comment)
                .containsSubsequence("| App |", "acme/admin", "acme/shop", "src/shop.js")
                .doesNotContain("src/admin.js");
    }

    @Test
    void bytesGrowthAndFindingsHaveOwners() {
        Monorepo repo = Monorepo.in(folder)
                .app("admin", 3000)
                .app("shop", 1000)
                .with(".github/CODEOWNERS", "* @acme/all\n/apps/shop/ @acme/sales\n")
                .with(
                        "doctor.config.json",
                        "{ linter: { rules: { 'restricted-packages': ['warn', { packages: ['dates'] }] } } }")
                .with(
                        "rule.mjs",
                        "export default { meta: { title: 'whose' }, check: (it) => it.report({ message: [it.getApp().folder, ...it.getSizeByOwner().keys(), ...it.getCodeOwners(it.moduleGraph.getModules()[0].path)].join() }) }");
        repo.doctor("snapshot", "-o", "base.snapshot").expect(0);
        repo.app("shop", "import { dates } from 'dates';\nwindow.a = dates;");
        repo.files()
                .link(
                        "node_modules/bundle-doctor",
                        Run.PROJECT.resolve("doctor-cli/npm").toString());

        Run run = repo.doctor("analyze", "--format", "json", "--rules", "rule.mjs")
                .expect(0);

        assertThat(run.json().at("/builds/1/owners/0/name").asText()).isEqualTo("@acme/sales");
        assertThat(run.json().at("/builds/1/owners/0/size/parsed").asLong()).isBetween(9000L, 9200L);
        assertThat(BuildJson.texts(run.findings("restricted-packages").get(0), "owners"))
                .containsExactly("@acme/sales");
        assertThat(run.findings("whose").get(1).get("message").asText()).isEqualTo("apps/shop,@acme/sales,@acme/sales");
        assertThat(App.read(folder.resolve("doctor-report.html"))).contains("Size by owner", "owners\">@acme/sales");
        assertThat(BuildJson.texts(
                        repo.doctor("diff", "base.snapshot", "--format", "json").json(), "growthByOwner", "name"))
                .containsExactly("@acme/sales");
        assertThat(repo.doctor("analyze").out()).contains("@acme/sales", "@acme/all");
    }

    @Test
    void aPackageThatAHostAndItsRemoteBothShipIsReportedUnlessShared() {
        FederatedApps.build(folder, "webpack", "ModuleFederationPlugin", "https://cart.example");

        assertThat(Cli.doctor(folder, "check", "--format", "json").findings("unshared-package"))
                .singleElement()
                .satisfies(
                        finding -> assertThat(finding.get("message").asText()).startsWith("dates ships in host"));
    }

    @Test
    void aRemoteThatVitesPluginRegistersIsACaveat() {
        App.in(folder)
                .file("dist/index.html", "<script type=module src=/hostInit-a.js></script>")
                .file(
                        "dist/hostInit-a.js",
                        "init({ remotes: [{ entryGlobalName: 'cart', name: 'cart', entry: 'https://cart.example/remoteEntry.js' }] });");

        assertThat(Cli.doctor(folder, "check", "--format", "json")
                        .build()
                        .page("/")
                        .get("caveats")
                        .toString())
                .contains("the remote cart from https://cart.example/remoteEntry.js");
    }
}
