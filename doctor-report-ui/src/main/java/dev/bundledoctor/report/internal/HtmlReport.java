package dev.bundledoctor.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.rule.Result;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/** Writes a result as one page that needs no network. */
public final class HtmlReport {
    private static final String STYLE = Resources.style(
            "base",
            "layout",
            "overview",
            "findings",
            "tables",
            "treemap",
            "what-if",
            "chunks",
            "timelines",
            "code",
            "panel",
            "narrow");
    private static final String SCRIPT = Resources.script();
    private static final String POLICY =
            "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-"
                    + digest(SCRIPT) + "'";

    private HtmlReport() {}

    /** Renders a page that nobody reads. Thymeleaf is slow only the first time, so another core can do this early. */
    public static void warmUp() {
        render(SampleReport.create(), Writer.nullWriter());
    }

    /** Writes the page. With {@code showsCode}, it holds every module's source and shipped code. */
    public static void write(Result result, Budgets budgets, boolean showsCode, Writer to) {
        List<Numbering> builds = result.builds().stream().map(Numbering::new).toList();
        Background<String> data = Background.start(() -> PageData.of(result, builds, budgets));
        render(ReportView.of(result, builds, budgets), to);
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

    private static void render(ReportView report, Writer to) {
        Templates.render("report", Map.of("report", report, "style", STYLE, "policy", POLICY), to);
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
