package dev.bundledoctor.report.internal;

import java.io.Writer;
import java.util.Locale;
import java.util.Map;
import org.thymeleaf.TemplateEngine;
import org.thymeleaf.context.Context;
import org.thymeleaf.standard.StandardDialect;
import org.thymeleaf.standard.serializer.StandardJavaScriptSerializer;
import org.thymeleaf.templateresolver.ClassLoaderTemplateResolver;

/** Fills in the page's Thymeleaf templates. */
final class Templates {
    private static final TemplateEngine ENGINE = engine();

    private Templates() {}

    static void render(String template, Map<String, Object> variables, Writer to) {
        ENGINE.process(template, new Context(Locale.ROOT, variables), to);
    }

    private static TemplateEngine engine() {
        ClassLoaderTemplateResolver files = new ClassLoaderTemplateResolver(Templates.class.getClassLoader());
        files.setPrefix(Resources.FOLDER + "templates/");
        files.setSuffix(".html");
        files.setCharacterEncoding("UTF-8");
        // No template writes JavaScript, so Thymeleaf need not start a Jackson mapper for that.
        StandardDialect dialect = new StandardDialect();
        dialect.setJavaScriptSerializer(new StandardJavaScriptSerializer(false));
        dialect.setVariableExpressionEvaluator(new AccessorPaths());
        TemplateEngine engine = new TemplateEngine();
        engine.setTemplateResolver(files);
        engine.setDialect(dialect);
        return engine;
    }
}
