package dev.bundledoctor.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The page's own files. */
final class Resources {
    static final String FOLDER = "dev/bundledoctor/report/";

    private static final String D3 = "META-INF/resources/webjars/d3-hierarchy/3.1.2/dist/d3-hierarchy.min.js";
    private static final Pattern STATEMENT =
            Pattern.compile("import (\\{[^}]*}) from '\\./([\\w-]+\\.js)';|export ((?:async )?function|const) (\\w+)");

    private Resources() {}

    /** Joins the style sheets. Later ones go over earlier ones. */
    static String style(String... names) {
        return Stream.of(names).map(name -> text("styles/" + name + ".css")).collect(joining());
    }

    private static String text(String name) {
        return read(FOLDER + name);
    }

    /** Links the page's ES modules into one script: a page opened from a file cannot import. */
    static String script() {
        Map<String, String> linked = new LinkedHashMap<>();
        link("main.js", linked);
        return read(D3) + "\n'use strict';\n{const linked = {};\n" + String.join("\n", linked.values()) + "}";
    }

    private static void link(String name, Map<String, String> linked) {
        if (linked.containsKey(name)) {
            return;
        }
        String source = text("scripts/" + name);
        StringBuilder body = new StringBuilder();
        StringJoiner exports = new StringJoiner(", ");
        Matcher statement = STATEMENT.matcher(source);
        int copied = 0;
        // Trying the pattern only where a line starts with its letters is many times quicker than a search.
        for (int line = 0; line >= 0; line = nextLine(source, line)) {
            if (source.startsWith("port ", line + 2)
                    && statement.region(line, source.length()).lookingAt()) {
                body.append(source.substring(copied, line));
                copied = statement.end();
                if (statement.group(2) != null) {
                    link(statement.group(2), linked);
                    body.append("const " + statement.group(1) + " = linked['" + statement.group(2) + "'];");
                } else {
                    exports.add(statement.group(4));
                    body.append(statement.group(3) + " " + statement.group(4));
                }
            }
        }
        body.append(source.substring(copied));
        linked.put(
                name,
                "linked['" + name + "'] = (() => {'use strict';\n" + body + "\nreturn { " + exports + " };\n})();");
    }

    private static int nextLine(String text, int from) {
        int end = text.indexOf('\n', from);
        return end < 0 ? end : end + 1;
    }

    private static String read(String path) {
        try (InputStream in = requireNonNull(Resources.class.getClassLoader().getResourceAsStream(path), path)) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
