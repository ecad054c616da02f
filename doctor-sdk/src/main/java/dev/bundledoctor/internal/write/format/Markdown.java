package dev.bundledoctor.internal.write.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Builds Markdown that stays under GitHub's size limit for a comment, and escapes the user's text. */
final class Markdown {
    /** GitHub allows 65,536 characters. This counts bytes, and leaves room to close the folds and to say what was cut. */
    private static final int MOST_BYTES = 60_000;

    private static final int MOST_CHARACTERS = 1000;
    private static final int MOST_ROWS = 50;
    /** Outside code, GitHub makes these into mentions, issue links, emoji and web links. */
    private static final Pattern LIVE_WORD = Pattern.compile(".*(@|#\\d|://|www\\.|:\\w+:).*");

    private final StringBuilder text = new StringBuilder();
    private int bytes;
    private boolean isCut;

    static String plain(String user) {
        return Stream.of(clip(user).split(" ", -1))
                .map(word -> LIVE_WORD.matcher(word).matches() ? code(word) : escape(word))
                .collect(joining(" "));
    }

    static String code(String user) {
        String line = clip(user);
        return line.matches("[^`|<\\\\]+") ? "`" + line + "`" : "<code>" + escape(line) + "</code>";
    }

    /** Returns the user's text for a place where Markdown is not read, such as the title of a fold. */
    static String html(String user) {
        return "<code>" + escape(clip(user)) + "</code>";
    }

    /** Adds a line that is Markdown already, if there is room. */
    Markdown line(String markdown) {
        int length = markdown.getBytes(UTF_8).length + 1;
        isCut |= bytes + length > MOST_BYTES;
        if (!isCut) {
            text.append(markdown).append('\n');
            bytes += length;
        }
        return this;
    }

    void table(List<String> headings, List<Supplier<List<String>>> rows) {
        line("").line("| " + String.join(" | ", headings) + " |")
                .line("| --- |" + " ---: |".repeat(headings.size() - 1));
        rows.stream()
                .limit(MOST_ROWS)
                .forEach(row -> line(row.get().stream().map(Markdown::plain).collect(joining(" | ", "| ", " |"))));
        if (rows.size() > MOST_ROWS) {
            line("").line("And " + (rows.size() - MOST_ROWS) + " more; `--format json` lists all.");
        }
    }

    void fold(String summary, Runnable content) {
        line("\n<details><summary>" + summary + "</summary>\n");
        if (!isCut) {
            content.run();
            text.append("\n</details>\n");
        }
    }

    @Override
    public String toString() {
        return text
                + (isCut
                        ? "\nThe rest is cut to fit a comment; the HTML report and `--format json` have it all.\n"
                        : "");
    }

    private static String clip(String user) {
        String line = TerminalText.line(user.replaceAll("\r?\n\\h*", " "));
        return line.length() <= MOST_CHARACTERS
                ? line
                : line.substring(0, line.offsetByCodePoints(MOST_CHARACTERS, -1)) + "…";
    }

    private static String escape(String word) {
        return word.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\\\`*_\\[\\]|~$]|^[#=]", "\\\\$0");
    }
}
