package dev.bundledoctor.rules.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import java.util.List;
import org.junit.jupiter.api.Test;

class ImportBoundariesTest {
    private static final TestBuild LAYERS = TestBuild.of(
                    "import './ui/a.js'; import './ui/b.js'; import './server/db.js';")
            .withFile("src/ui/a.js", "import './b.js';\nimport('../server/db.js');")
            .withFile("src/ui/b.js", "import '../shared/save.js';\nimport '@acme/kit';")
            .withFile("src/shared/save.js", "import '../server/db.js';")
            .withFile("src/server/db.js", "import './pool.js';")
            .withFile("src/server/pool.js", "")
            .withFile("src/unbuilt/notes.js", "")
            .withPackage("@acme/kit", "1.0.0", "import 'inner';")
            .withPackage("inner", "1.0.0", "")
            .withPackage("unused", "1.0.0", "");
    private static final TestBuild SITE = TestBuild.of(
                    "import('./home.js'); import('./edit.js'); import('./later.js');")
            .withFile("src/home.js", "import('editor');")
            .withFile("src/edit.js", "import './panel.js';")
            .withFile("src/panel.js", "import 'wrapper';")
            .withFile("src/later.js", "import 'editor';")
            .withPackage("wrapper", "1.0.0", "import 'editor';")
            .withPackage("editor", "1.0.0", "edit();");
    private static final TestBuild PAGES = SITE.withPage("/", "src/home.js").withPage("/edit", "src/edit.js");

    private static RuleTester.Outcome forbid(String boundaries, TestBuild build) {
        return RuleTester.of(new ImportBoundaries())
                .withOptions("{forbid:[" + boundaries + "]}")
                .on(build);
    }

    @Test
    void aDirectImportIsReportedWithItsReason() {
        forbid("{from:'src/ui/**', to:'src/server', reason:'it holds secrets.'}", LAYERS)
                .finds("src/ui/a.js:2: src/ui/a.js must not import src/server/db.js: it holds secrets.");
        forbid("{from:'src/server/**', to:'src/ui/**', transitive:true}", LAYERS)
                .isSilent();
    }

    @Test
    void aChainIsReportedOnceWhereItLeavesTheSources() {
        ReportData chain = forbid("{from:'src/ui/**', to:'src/server/**', transitive:true}", LAYERS)
                .finds("src/ui/b.js:1: src/ui/b.js must not reach src/server/db.js.", "src/ui/a.js:2")
                .get(0);
        assertThat(chain.traces().get(0).steps())
                .hasToString("[src/ui/b.js:1, src/shared/save.js:1, src/server/db.js]");
    }

    @Test
    void withNoSourcesAllOwnCodeIsMeantButTheTargetsAndTheExcused() {
        forbid("{to:'src/server/**', except:['src/shared/**', 'src/main.js'], transitive:true}", LAYERS)
                .finds("src/ui/a.js:2");
        forbid("{to:'@acme/*'}, {to:'inner'}", LAYERS).finds("src/ui/b.js:2: src/ui/b.js must not import @acme/kit");
        forbid("{to:'inner', transitive:true}", LAYERS).finds("src/ui/b.js:2: src/ui/b.js must not reach inner");
    }

    @Test
    void aNameIsFollowedThroughBarrelsThatTheBundlerKeeps() {
        TestBuild build = TestBuild.of(
                        "import './ui/a.js'; import './ui/b.js'; import './ui/c.js'; import './ui/d.js';")
                .withFile("src/ui/a.js", "import { trim } from '../lib';")
                .withFile("src/ui/b.js", "import { ask } from '../lib';")
                .withFile("src/ui/c.js", "import { dump } from '../lib';")
                .withFile("src/ui/d.js", "import * as all from '../lib';")
                .withFile(
                        "src/lib/index.js",
                        "export * from './inner.js'; export * from './trim.js'; export * from '../server/dump.js';")
                .withFile("src/lib/inner.js", "export { query as ask } from '../server/db.js';")
                .withFile("src/lib/trim.js", "export const trim = 1;")
                .withFile("src/server/db.js", "export const query = 1;")
                .withFile("src/server/dump.js", "export const dump = 1;");
        forbid("{from:'src/ui', to:'src/server'}", build)
                .finds(
                        "b.js must not reach src/server/db.js",
                        "c.js must not reach src/server/dump.js",
                        "src/ui/d.js:1");
    }

    @Test
    void foldersOnBothSidesAreKeptFromEachOther() {
        TestBuild build = TestBuild.of("import './features/chat/ui/a.js';")
                .withFile("src/features/chat/ui/a.js", "import '../own.js';\nimport '../../task/b.js';")
                .withFile("src/features/chat/own.js", "")
                .withFile("src/features/task/b.js", "import './own.js';")
                .withFile("src/features/task/own.js", "");
        for (String from : List.of("src/features/*", "src/features/chat", "src/features/chat/**")) {
            forbid("{from:'" + from + "', to:'src/features'}", build)
                    .finds("a.js:2: src/features/chat/ui/a.js must not import src/features/task/b.js");
        }
        forbid("{from:'src/**', to:'src/features/task/**'}", build).finds("a.js:2");
    }

    @Test
    void aPackagesNameMeansNoOtherPackagesFile() {
        TestBuild build = TestBuild.of("import 'kit/shape.js';")
                .withPackage("kit", "1.0.0", "")
                .withPackage("shape", "1.0.0", "")
                .withFile("node_modules/kit/shape.js", "");
        forbid("{to:'shape'}", build).isSilent();
        forbid("{to:'kit/shape'}", build).finds("must not import kit/shape.js.");
    }

    @Test
    void aPageIsHeldToWhatItLoadsAtTheStart() {
        forbid("{to:'editor', pages:'/'}", PAGES).isSilent();
        forbid("{to:'editor', pages:'/**'}", PAGES)
                .finds("src/panel.js:1: src/panel.js must not reach editor in the first load of /edit.");
        forbid("{from:'src/edit.js', to:'editor', firstLoad:true}", PAGES).isSilent();
        forbid("{from:'src/edit.js', to:'editor', firstLoad:true, transitive:true}", PAGES)
                .finds("src/edit.js:1");
        forbid("{to:'editor', pages:'/edit', except:'src/panel.js'}", PAGES).isSilent();
        forbid("{to:'src/edit.js', pages:'/edit'}", PAGES).finds("src/edit.js must not be in the first load of /edit");
    }

    @Test
    void withNoPagesTheFirstLoadIsTheEntrys() {
        forbid("{to:'editor', firstLoad:true}", SITE).isSilent();
        forbid("{to:'editor', firstLoad:true}", SITE.withFile("src/main.js", "import './later.js';"))
                .finds("src/later.js:1: src/later.js must not import editor in the first load of the entry main.");
    }

    @Test
    void itNeverPassesUnseen() {
        forbid("", LAYERS).skips("forbids nothing");
        forbid("{to:'editor', pages:'/hom'}", PAGES).skips("No page fits /hom");
        forbid("{to:'editor', pages:'/'}", SITE).skips("pages");
        forbid("{from:'src/ui/**', to:'src/server/**'}", LAYERS.without(Build.Part.DEPENDENCIES))
                .skips("no dependencies");
        forbid("{to:'editor', pages:'/edit'}", PAGES.without(Build.Part.DEPENDENCIES))
                .finds("editor must not be in the first load of /edit");
        assertThatThrownBy(() -> forbid("{from:'src/ui/**'}", LAYERS))
                .hasMessageContaining("forbid[0]: a boundary needs to");
    }

    @Test
    void aPatternThatMatchesNoFileIsNamed() {
        assertThat(forbid(
                                "{from:['src/iu/**', 'src/ui/*.ts', 'src/unbuilt'], to:['unused', 'unusde', 'notes', '@acme/x', 'src/unbuilt/notes']}",
                                LAYERS)
                        .notes())
                .extracting(note -> note.split("\"", -1)[1])
                .containsExactlyInAnyOrder("src/iu/**", "src/ui/*.ts", "unusde", "@acme/x");
    }
}
