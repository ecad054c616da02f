package dev.bundledoctor.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bundledoctor.rule.Result;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Locale;
import org.thymeleaf.TemplateEngine;
import org.thymeleaf.context.Context;
import org.thymeleaf.templateresolver.ClassLoaderTemplateResolver;

/** Writes a result as one page that needs no network. */
public final class HtmlReport {
    private static final String FOLDER = "dev/bundledoctor/report/";

    private HtmlReport() {}

    public static void write(Result result, Writer to) {
        ClassLoaderTemplateResolver templates = new ClassLoaderTemplateResolver(HtmlReport.class.getClassLoader());
        templates.setPrefix(FOLDER);
        templates.setSuffix(".html");
        templates.setCharacterEncoding("UTF-8");
        TemplateEngine engine = new TemplateEngine();
        engine.setTemplateResolver(templates);
        Context page = new Context(Locale.ROOT);
        page.setVariable("result", result);
        page.setVariable(
                "builds",
                result.builds().stream()
                        .map(build -> Overview.of(result.label(build), build))
                        .toList());
        page.setVariable(
                "findings", result.findings().stream().map(FindingView::of).toList());
        page.setVariable("style", resource("report.css"));
        engine.process("report", page, to);
    }

    private static String resource(String name) {
        try (InputStream in =
                requireNonNull(HtmlReport.class.getClassLoader().getResourceAsStream(FOLDER + name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
