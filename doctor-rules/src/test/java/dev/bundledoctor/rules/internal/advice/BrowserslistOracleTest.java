package dev.bundledoctor.rules.internal.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the search for a config, and the answers to queries, to Browserslist itself. */
class BrowserslistOracleTest {
    private static final List<String> EXACT = List.of(
            "defaults",
            "dead",
            "last 1 version",
            "last 2 versions, not dead",
            "last 12 versions",
            "last 3 major versions",
            "> 1%, not ie 11",
            ">0.2%, not dead, not op_mini all",
            ">= 0.01%",
            "< 0.1%",
            "last 3 Chrome versions, Firefox ESR",
            "last 2 Safari major versions",
            "last 4 iOS versions",
            "safari >= 14.1 or ios > 15",
            "ios <= 12.3",
            "ios 13.4",
            "safari 13.5-15",
            "chrome 90-95, ff 100",
            "Explorer 11, ExplorerMobile 10, BlackBerry 10, UCAndroid 15.5",
            "samsung >= 9, op_mob >= 12",
            "android 4.4.3",
            "since 2020",
            "since 2022-06",
            "since 2023-03-20",
            "> 0.5% and last 2 versions",
            "supports es6-module",
            "fully supports es6-module",
            "defaults and fully supports es6-module-dynamic-import",
            "edge 120, maintained node versions, unreleased versions and > 50%, safari 17");
    /** Here a phone's browser may be older than in Browserslist's data, and the day of the data stands in for today. */
    private static final List<String> CAUTIOUS = List.of(
            "and_chr >= 60",
            "ChromeAndroid 80",
            "and_ff 68-100",
            "android > 4.4",
            "last 2 years",
            "last 0.5 years",
            "baseline 2015",
            "baseline 2020",
            "baseline 2023 with downstream",
            "baseline 2018 including kaios",
            "baseline widely available",
            "baseline widely available with downstream",
            "baseline widely available on 2022-09-14",
            "baseline widely available on 2025-05-01",
            "baseline newly available");

    private static final String ANSWER = """
            const browserslist = require(process.argv[1]);
            for (const { query, path, env, variables } of JSON.parse(process.argv[2])) {
              Object.assign(process.env, variables);
              console.log(browserslist(query, { path, env }).filter((one) => !/^node |TP$/.test(one)).join(',') || '-');
              Object.keys(variables ?? {}).forEach((name) => delete process.env[name]);
            }""";

    private final BrowserQuery ours = new BrowserQuery();

    @TempDir
    Path folder;

    private List<Map<String, Integer>> browserslist(List<? extends Map<String, ?>> questions) {
        return Run.process(
                        folder,
                        Map.of(),
                        "node",
                        "-e",
                        ANSWER,
                        App.TOOLS.resolve("node_modules/browserslist"),
                        Run.JSON.valueToTree(questions))
                .expect(0)
                .out()
                .lines()
                .<Map<String, Integer>>map(line -> {
                    Map<String, Integer> oldest = new TreeMap<>();
                    Stream.of(line.split(","))
                            .map(browser -> browser.split(" ", 2))
                            .filter(parts -> parts.length == 2)
                            .forEach(parts -> oldest.merge(parts[0], BrowserQuery.versionOf(parts[1]), Math::min));
                    return oldest;
                })
                .toList();
    }

    private List<Map<String, Integer>> answersTo(List<String> queries) {
        return browserslist(
                queries.stream().map(query -> Map.of("query", query)).toList());
    }

    private static void assertNeverNewer(Map<String, Integer> ours, Map<String, Integer> theirs, Object question) {
        theirs.forEach((browser, version) -> assertThat(ours.getOrDefault(browser, Integer.MAX_VALUE))
                .as("%s in %s", browser, question)
                .isLessThanOrEqualTo(version));
    }

    @Test
    void commonQueriesGiveTheSameOldestVersionOfEveryBrowser() {
        List<Map<String, Integer>> answers = answersTo(EXACT);
        for (int at = 0; at < EXACT.size(); at++) {
            assertThat(ours.oldest(EXACT.get(at))).as(EXACT.get(at)).isEqualTo(answers.get(at));
        }
    }

    @Test
    void aBaselineOfAYearOrADayGivesTheSameDesktopBrowsers() {
        List<String> queries = CAUTIOUS.stream()
                .filter(query -> query.matches("baseline.*\\d{4}.*"))
                .toList();
        List<Map<String, Integer>> answers = answersTo(queries);
        for (int at = 0; at < queries.size(); at++) {
            for (String browser : List.of("chrome", "edge", "firefox", "safari")) {
                assertThat(ours.oldest(queries.get(at)))
                        .as(queries.get(at))
                        .containsEntry(browser, answers.get(at).get(browser));
            }
        }
    }

    @Test
    void noMixOfQueriesGivesANewerBrowser() {
        List<String> terms = Stream.concat(EXACT.stream(), CAUTIOUS.stream())
                .filter(term -> !term.matches(".*(,| or | and ).*"))
                .toList();
        List<String> joins = List.of(", ", " or ", " and ", ", not ", " and not ");
        Random random = new Random(1);
        List<String> queries = new ArrayList<>(CAUTIOUS);
        while (queries.size() < 500) {
            StringBuilder query = new StringBuilder(terms.get(random.nextInt(terms.size())));
            for (int more = random.nextInt(3); more >= 0; more--) {
                query.append(joins.get(random.nextInt(joins.size()))).append(terms.get(random.nextInt(terms.size())));
            }
            if (!query.toString().matches(".*not (baseline|last [\\d.]+ years).*")) {
                queries.add(query.toString());
            }
        }
        List<Map<String, Integer>> answers = answersTo(queries);
        for (int at = 0; at < queries.size(); at++) {
            assertNeverNewer(ours.oldest(queries.get(at)), answers.get(at), queries.get(at));
        }
    }

    @Test
    void aQueryThatTheTablesCannotAnswerIsRefused() {
        for (String query : List.of(
                "> 1% in DE",
                "cover 99%", "electron 20", "supports fetch", "defaults, not baseline 2020", "last 90 versions")) {
            assertThatThrownBy(() -> ours.oldest(query)).as(query).isInstanceOf(MissingDataException.class);
        }
    }

    /** The project is in {@code apps/web}, and is built once for each of these environments. */
    private record Layout(Map<String, String> files, Map<String, String> variables, List<String> environments) {
        static Layout of(Map<String, String> files, String... otherEnvironments) {
            return new Layout(
                    files,
                    Map.of(),
                    Stream.concat(Stream.of("production"), Stream.of(otherEnvironments))
                            .toList());
        }
    }

    @Test
    void theConfigIsFoundWhereBrowserslistFindsIt() {
        String own = "apps/web/package.json";
        String ownFile = "apps/web/.browserslistrc";
        List<Layout> layouts = List.of(
                Layout.of(Map.of(own, "{'browserslist':'chrome 90, ie 11'}")),
                Layout.of(Map.of(own, "\ufeff{'browserslist':['chrome 90','safari 14']}")),
                Layout.of(Map.of(own, "{}", "package.json", "{'browserslist':['ie 11']}")),
                Layout.of(Map.of(own, "{'devDependencies':{'browserslist':'4'}}", ".browserslistrc", "ie 10")),
                Layout.of(Map.of("apps/browserslist", "ie 9", ".browserslistrc", "ie 8")),
                Layout.of(Map.of("apps/web/browserslist/notes.txt", "", ".browserslistrc", "ie 8")),
                Layout.of(Map.of(ownFile, "chrome 120", "package.json", "{'browserslist':['ie 11']}")),
                Layout.of(Map.of(ownFile, "# ie 6\r\nchrome 90 # old\r\n\r\nsafari 13, firefox 70\r\n")),
                Layout.of(Map.of(ownFile, "[production staging]\nchrome 90\n[development]\nie 11"), "staging"),
                Layout.of(Map.of(ownFile, "[production]\nchrome 120\n[legacy]\nie 11"), "legacy"),
                Layout.of(Map.of(ownFile, "[modern]\nchrome 120\n[legacy]\nie 11"), "modern", "legacy"),
                Layout.of(Map.of(ownFile, "safari 12\n[production]\nchrome 120"), "staging"),
                Layout.of(Map.of(ownFile, "safari 12\n[test]\nie 6")),
                Layout.of(Map.of(own, "{'browserslist':{'development':['ie 6']}}")),
                Layout.of(Map.of(own, "{'browserslist':{'production':'chrome 120','old':['ie 11']}}"), "old"),
                new Layout(Map.of(ownFile, "ie 11"), Map.of("BROWSERSLIST", "ie 9"), List.of("production")),
                new Layout(
                        Map.of("apps/web/old.txt", "ie 7", ownFile, "ie 11"),
                        Map.of("BROWSERSLIST_CONFIG", "old.txt"),
                        List.of("production")),
                new Layout(
                        Map.of(ownFile, "[production]\nie 11\n[test]\nie 6"),
                        Map.of("BROWSERSLIST_ENV", "test"),
                        List.of("test")));
        List<Map<String, Object>> questions = new ArrayList<>();
        List<Map<String, Integer>> found = new ArrayList<>();
        for (Layout layout : layouts) {
            App workspace = App.in(folder.resolve("layout" + found.size())).file("apps/web/index.js", "");
            layout.files().forEach((path, text) -> workspace.file(path, text.replace('\'', '"')));
            Path root = workspace.folder().resolve("apps/web");
            Map<String, String> variables = new TreeMap<>(layout.variables());
            variables.computeIfPresent(
                    "BROWSERSLIST_CONFIG", (name, file) -> root.resolve(file).toString());
            layout.environments()
                    .forEach(env -> questions.add(Map.of("path", root.toString(), "env", env, "variables", variables)));
            found.add(union(new BrowserslistConfig(root, layout.variables())
                    .clues().stream().map(clue -> ours.oldest(clue.query()))));
        }
        List<Map<String, Integer>> answers = browserslist(questions);
        int next = 0;
        for (int at = 0; at < layouts.size(); at++) {
            int end = next + layouts.get(at).environments().size();
            assertThat(found.get(at))
                    .as(layouts.get(at).toString())
                    .isNotEmpty()
                    .isEqualTo(union(answers.subList(next, end).stream()));
            next = end;
        }
    }

    private static Map<String, Integer> union(Stream<Map<String, Integer>> answers) {
        Map<String, Integer> oldest = new TreeMap<>();
        answers.forEach(answer -> answer.forEach((browser, version) -> oldest.merge(browser, version, Math::min)));
        return oldest;
    }
}
