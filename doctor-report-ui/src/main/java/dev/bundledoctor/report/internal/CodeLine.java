package dev.bundledoctor.report.internal;

import dev.bundledoctor.rule.Detail;
import dev.bundledoctor.rule.Excerpt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A line of a code view, split into coloured and marked spans. */
public record CodeLine(int number, boolean isMarked, boolean followsGap, List<Span> spans) {
    private static final int MARGIN = 2;
    private static final List<String> STYLES = List.of("comment", "string", "keyword", "number");
    private static final Pattern TOKEN = Pattern.compile("(//.*|/\\*.*?(?:\\*/|$))"
            + "|('(?:\\\\.|[^'\\\\])*+'|\"(?:\\\\.|[^\"\\\\])*+\"|`[^`]*+`)"
            + "|\\b(import|export|from|as|default|const|let|var|function|class|extends|return|new|async|await|if|else|for|while"
            + "|try|catch|throw|typeof|require|interface|type|enum|true|false|null|undefined|this)\\b|\\b(\\d[\\w.]*)");

    /** A stretch of one style. */
    public record Span(String text, String style, boolean isMarked) {}

    static List<CodeLine> of(Detail.CodeView view) {
        List<CodeLine> lines = new ArrayList<>();
        for (Excerpt.Line line : Excerpt.of(view, MARGIN).lines()) {
            boolean followsGap = !lines.isEmpty() && lines.get(lines.size() - 1).number() < line.number() - 1;
            lines.add(new CodeLine(line.number(), line.isMarked(), followsGap, spans(line)));
        }
        return lines;
    }

    private static List<Span> spans(Excerpt.Line line) {
        String text = line.before() + line.marked() + line.after();
        String[] styles = new String[text.length()];
        Arrays.fill(styles, "");
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            for (int group = 1; group <= STYLES.size(); group++) {
                if (token.start(group) >= 0) {
                    Arrays.fill(styles, token.start(), token.end(), STYLES.get(group - 1));
                }
            }
        }
        int markStart = line.before().length();
        int markEnd = markStart + line.marked().length();
        List<Span> spans = new ArrayList<>();
        int start = 0;
        for (int at = 1; at <= text.length(); at++) {
            if (at == text.length() || at == markStart || at == markEnd || !styles[at].equals(styles[start])) {
                spans.add(new Span(text.substring(start, at), styles[start], start >= markStart && start < markEnd));
                start = at;
            }
        }
        return spans;
    }
}
