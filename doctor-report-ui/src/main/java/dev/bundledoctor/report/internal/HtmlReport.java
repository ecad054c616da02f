package dev.bundledoctor.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.samskivert.mustache.Template;
import dev.bundledoctor.rule.Result;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Writes a result as one page that needs no network. */
public final class HtmlReport {
    private static final int MOST_FINDINGS = 1000;
    private static final Template TEMPLATE = Resources.template();
    private static final String STYLE = Resources.style();
    private static final String SCRIPT = Resources.script();
    private static final String POLICY =
            "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-"
                    + digest(SCRIPT) + "'";

    private HtmlReport() {}

    /** Lets another thread prepare the page's own files while the stats are read. */
    public static void warmUp() {
        // The first call of any method sets the constants.
    }

    /** With {@code showsCode}, it holds every module's source and shipped code. */
    public static void write(Result result, Budgets budgets, boolean showsCode, Writer to) {
        List<Numbering> builds = result.builds().stream().map(Numbering::new).toList();
        Background<String> data = Background.start(() -> PageData.of(result, builds, budgets));
        List<FindingScope.Finder> finders =
                builds.stream().map(FindingScope.Finder::new).toList();
        List<FindingView> findings = Stream.of(false, true)
                .flatMap(isKnown -> (isKnown ? result.knownFindings() : result.findings())
                        .stream()
                                .limit(MOST_FINDINGS)
                                .map(finding -> FindingView.of(
                                        finding,
                                        result,
                                        isKnown,
                                        finders.get(result.builds().indexOf(finding.build())))))
                .toList();
        Map<String, Object> page = new HashMap<>(Map.of("style", STYLE, "policy", POLICY));
        page.put(
                "verdict",
                result.rules().isEmpty() ? "none" : result.verdict().name().toLowerCase(Locale.ROOT));
        page.put("summary", result.rules().isEmpty() ? "No rules were run." : result.summary());
        page.put("unshown", result.findings().size() + result.knownFindings().size() - findings.size());
        page.put(
                "builds",
                builds.stream()
                        .map(build -> Overview.of(build, result, budgets))
                        .toList());
        page.put("findings", findings);
        page.put("count", result.findings().size());
        page.put(
                "rules",
                findings.stream().map(FindingView::rule).distinct().sorted().toList());
        page.put(
                "unfinished",
                Stream.concat(
                                result.crashed().stream()
                                        .map(rule -> new Overview.Problem(
                                                "crashed", rule.rule(), Privacy.scrub(rule.reason()))),
                                result.skipped().stream()
                                        .map(rule -> new Overview.Problem(
                                                "skipped", rule.rule(), Privacy.scrub(rule.reason()))))
                        .toList());
        page.put("notes", result.notes().stream().map(Privacy::scrub).toList());
        TEMPLATE.execute(page, to);
        try {
            // The data goes last, so that the overview shows before it has loaded.
            to.append("<script id=\"data\" type=\"application/gzip\">")
                    .append(data.await())
                    .append("</script>\n");
            to.append("<script>").append(SCRIPT).append("</script>\n");
            for (int build = 0; showsCode && build < builds.size(); build++) {
                new CodeData(builds.get(build), build, to).write();
            }
            to.append("</body>\n</html>\n");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static String digest(String text) {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every Java has SHA-256.", impossible);
        }
    }
}
