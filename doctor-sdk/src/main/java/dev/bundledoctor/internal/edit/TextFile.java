package dev.bundledoctor.internal.edit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.internal.tools.support.Encodings;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.rule.Suggestion;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A file as it was before any edit. Edits keep its encoding, its byte-order mark and its line ends. */
final class TextFile {
    static final Comparator<Suggestion.Fix> ORDER = Comparator.comparing(
                    (Suggestion.Fix edit) -> edit.range().start())
            .thenComparing(edit -> edit.range().end());

    final Path path;
    final Path root;
    private final byte[] bytes;
    private final Encodings.Encoding encoding;
    private final Document text;

    TextFile(Path path, Path root) throws IOException {
        this.path = path;
        this.root = root;
        this.bytes = Files.readAllBytes(path);
        Encodings.Encoding found = Encodings.detect(bytes);
        // In an old single-byte encoding, each byte that is no UTF-8 was read as one character.
        boolean isSingleByte = found.charset().equals(UTF_8) && !Encodings.isUtf8(bytes, 0, bytes.length);
        this.encoding = isSingleByte ? new Encodings.Encoding(ISO_8859_1, found.markLength()) : found;
        this.text = Document.of(
                name(),
                new String(bytes, encoding.markLength(), bytes.length - encoding.markLength(), encoding.charset()));
    }

    String name() {
        return SlashPaths.normalize(root.relativize(path).toString());
    }

    /** Returns the text as the rules read it. */
    String asRead() {
        return Encodings.decode(bytes);
    }

    boolean isUtf8() {
        return encoding.charset().equals(UTF_8);
    }

    /** Tells whether writing it with these edits changes nothing else. */
    boolean bears(List<Suggestion.Fix> edits) {
        return text.content().length() == asRead().length()
                && Arrays.equals(with(List.of()), bytes)
                && edits.stream()
                        .allMatch(edit -> encoding.charset().newEncoder().canEncode(edit.newText()));
    }

    /** Tells whether an edit lies within the text. */
    boolean holds(Suggestion.Fix edit) {
        return Stream.of(edit.range().start(), edit.range().end())
                .allMatch(place -> text.positionAt(text.offsetAt(place)).equals(place));
    }

    /** Returns its bytes after edits that do not overlap. */
    byte[] with(List<Suggestion.Fix> edits) {
        String lineEnd = text.content().contains("\r\n") ? "\r\n" : "\n";
        StringBuilder edited = new StringBuilder(text.content());
        edits.stream()
                .distinct()
                .sorted(ORDER.reversed())
                .forEach(edit -> edited.replace(
                        text.offsetAt(edit.range().start()),
                        text.offsetAt(edit.range().end()),
                        edit.newText().replaceAll("\r?\n", lineEnd)));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(bytes, 0, encoding.markLength());
        out.writeBytes(edited.toString().getBytes(encoding.charset()));
        return out.toByteArray();
    }
}
