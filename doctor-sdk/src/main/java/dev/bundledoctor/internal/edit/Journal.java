package dev.bundledoctor.internal.edit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.internal.tools.json.Fields;
import dev.bundledoctor.internal.tools.json.JsonOut;
import dev.bundledoctor.internal.tools.json.JsonReader;
import dev.bundledoctor.internal.tools.support.Digests;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What a run has done to the files of one project, or is about to do. It is written before each change, so that a later
 * run can tell an edit of ours from the user's own work.
 *
 * @param files by their paths from the project's root
 * @param isSettled whether the files are as the run meant to leave them, so that only the copies are left to delete
 */
record Journal(Map<String, Versions> files, boolean isSettled) {
    private static final String VERSION_KEY = "bundleDoctorJournal";
    private static final int VERSION = 1;
    private static final int DIGEST_BYTES = 32;

    /** The digests of a file as it was, and of each text that the run may have put in its place. */
    record Versions(String original, Set<String> edited) {}

    static String digestOf(byte[] bytes) {
        return Digests.hex(bytes, DIGEST_BYTES);
    }

    static Journal of(Collection<TextFile> files) {
        return new Journal(
                files.stream()
                        .collect(toMap(TextFile::name, file -> new Versions(digestOf(file.with(List.of())), Set.of()))),
                false);
    }

    /** Reads one. {@code cure} is what the user is told to do if it is damaged. */
    static Journal parse(byte[] json, String cure) throws IOException {
        Fields journal = new Fields.Format("journal", cure)
                .object(JsonReader.of(json).object())
                .required(VERSION_KEY, "files");
        if (journal.count(VERSION_KEY) != VERSION) {
            throw new IOException("a newer Bundle Doctor wrote it");
        }
        Map<String, Versions> files = new HashMap<>();
        journal.objects("files")
                .forEach(file -> files.put(
                        file.text("path"), new Versions(file.text("original"), Set.copyOf(file.texts("edited")))));
        return new Journal(files, journal.flag("settled"));
    }

    Journal withEdits(Map<TextFile, byte[]> texts) {
        Map<String, Versions> next = new HashMap<>(files);
        texts.forEach((file, bytes) -> next.computeIfPresent(
                file.name(),
                (name, known) -> new Versions(
                        known.original(),
                        Stream.concat(known.edited().stream(), Stream.of(digestOf(bytes)))
                                .collect(toSet()))));
        return new Journal(next, false);
    }

    Journal settled() {
        return new Journal(files, true);
    }

    byte[] toBytes() {
        return JsonOut.toText(out -> out.object(() -> {
                    out.put(VERSION_KEY, VERSION);
                    out.put("settled", isSettled);
                    out.objects("files", new TreeMap<>(files).entrySet(), file -> {
                        out.put("path", file.getKey());
                        out.put("original", file.getValue().original());
                        out.put("edited", new TreeSet<>(file.getValue().edited()));
                    });
                }))
                .getBytes(UTF_8);
    }
}
