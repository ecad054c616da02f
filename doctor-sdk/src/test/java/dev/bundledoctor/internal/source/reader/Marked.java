package dev.bundledoctor.internal.source.reader;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.SourceFile;
import dev.bundledoctor.js.Variable;

/** Reads test code in which {@code ‹} stands before each declaration of one variable, and {@code ›} before each use. */
final class Marked {
    private Marked() {}

    static String unmarked(String code) {
        return code.replaceAll("[‹›]", "");
    }

    static SourceFile read(String path, String code) {
        return SourceReader.read(Document.of(path, unmarked(code))).orElseThrow();
    }

    /** Returns the variable whose declaration is marked. */
    static Variable variable(SourceFile file, String code) {
        int offset = code.replace("›", "").indexOf('‹');
        return file.variables().stream()
                .filter(variable -> variable.declarations().get(0).startOffset() == offset)
                .findFirst()
                .orElseThrow(() -> new AssertionError("Nothing is declared at the mark in " + code));
    }

    /** Asserts that the reader finds just the marked declarations and uses, and has no doubt about them. */
    static void assertUses(String path, String code) {
        SourceFile file = read(path, code);
        Variable variable = variable(file, code);
        String text = file.document().content();
        String[] marks = new String[text.length()];
        variable.declarations().forEach(name -> marks[name.startOffset()] = "‹");
        variable.references().forEach(use -> {
            int at = use.node().startOffset();
            marks[at] = marks[at] == null ? "›" : marks[at] + "›";
        });
        StringBuilder found = new StringBuilder();
        for (int at = 0; at < marks.length; at++) {
            found.append(marks[at] == null ? "" : marks[at]).append(text.charAt(at));
        }
        assertThat(found.toString()).isEqualTo(code);
        assertThat(file.doubtsAbout(variable)).isEmpty();
    }
}
