package dev.bundledoctor.internal.check.rules;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A doc comment as Markdown.
 *
 * @param parameters the text of each {@code @param}
 */
record Javadoc(String body, Map<String, String> parameters) {
    private static final Pattern PRE =
            Pattern.compile("<pre>(?:\\{@code)?\\h*\\R?(.*?)\\s*(?:(?<=\\n)}\\s*)?</pre>", Pattern.DOTALL);
    private static final Pattern PARAM = Pattern.compile("(?m)^\\h*@param\\s+(\\w+)\\s+((?s:.*?))(?=^\\h*@\\w|\\z)");

    static Javadoc of(Class<?> type, String field) {
        String comment =
                RuleSource.of(type).map(source -> source.javadoc(type, field)).orElse("");
        Map<String, String> parameters = new HashMap<>();
        PARAM.matcher(comment).results().forEach(param -> parameters.put(param.group(1), prose(param.group(2))));
        String main = comment.split("(?m)^\\h*@(param|see|since|author)\\b", 2)[0];
        List<String> blocks = new ArrayList<>();
        Matcher pre = PRE.matcher(main);
        int from = 0;
        for (; pre.find(); from = pre.end()) {
            blocks.add(prose(main.substring(from, pre.start())));
            blocks.add("```\n" + entities(pre.group(1)) + "\n```");
        }
        blocks.add(prose(main.substring(from)));
        return new Javadoc(blocks.stream().filter(block -> !block.isEmpty()).collect(joining("\n\n")), parameters);
    }

    private static String prose(String html) {
        return entities(html.replaceAll("\\s+", " ")
                        .replaceAll("\\{@(?:code|link) ((?:[^{}]|\\{[^{}]*})*)}", "`$1`")
                        .replaceAll(" ?<h\\d>(.*?)</h\\d> ?", "\n\n## $1\n\n")
                        .replaceAll(" ?<li> ?", "\n- ")
                        .replaceAll(" ?<(?:p|/ul)> ?", "\n\n")
                        .replaceAll(" ?<ul> ?", "\n")
                        .replaceAll("</(?:p|li)>", ""))
                .replaceAll("\n{3,}", "\n\n")
                .strip();
    }

    private static String entities(String text) {
        return text.replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&#47;", "/")
                .replace("&#64;", "@")
                .replace("&amp;", "&");
    }
}
