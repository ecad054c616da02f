package dev.bundledoctor.internal.read.snapshot;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.facts.Commit;
import dev.bundledoctor.internal.facts.Outline;
import dev.bundledoctor.internal.tools.json.Fields;
import dev.bundledoctor.internal.tools.json.JsonException;
import dev.bundledoctor.internal.tools.json.JsonReader;
import dev.bundledoctor.internal.tools.support.Failures;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * What stands before the builds in a snapshot.
 *
 * @param outlines empty if an earlier release wrote the file
 */
public record SnapshotHead(Optional<Commit> commit, Optional<List<Outline>> outlines) {
    public static final String COMMIT_KEY = "madeFrom";
    public static final String OUTLINES_KEY = "outlines";

    private static final Fields.Format FORMAT = new Fields.Format("snapshot", "Make it again with `doctor snapshot`.");
    private static final int BUFFER_BYTES = 1 << 16;

    /** Reads the head, and unpacks the rest without parsing it, so that its checksum shows any damage. */
    public static SnapshotHead read(Path file) {
        try (InputStream packed = new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES);
                InputStream in = isGzip(packed) ? new GZIPInputStream(packed, BUFFER_BYTES) : packed) {
            SnapshotHead head = read(new JsonReader(in));
            byte[] passed = new byte[BUFFER_BYTES];
            for (int length = 0; length >= 0; ) {
                length = in.read(passed);
            }
            return head;
        } catch (EOFException | ZipException | DateTimeParseException damaged) {
            throw new DoctorException("It is damaged or cut short.", damaged);
        } catch (JsonException foreign) {
            throw new DoctorException("It is no snapshot, or is damaged.", foreign);
        } catch (IOException failure) {
            throw new DoctorException("It cannot be read: " + Failures.describe(failure) + ".", failure);
        }
    }

    private static boolean isGzip(InputStream in) throws IOException {
        in.mark(2);
        int magic = in.read() | in.read() << Byte.SIZE;
        in.reset();
        return magic == GZIPInputStream.GZIP_MAGIC;
    }

    private static SnapshotHead read(JsonReader json) throws IOException {
        if (!json.enterObject() || !SnapshotReader.VERSION_KEY.equals(json.nextKey())) {
            throw new DoctorException("It is no snapshot.");
        }
        new SnapshotReader().read(SnapshotReader.VERSION_KEY, json);
        Map<String, Object> members = new HashMap<>();
        for (String key = json.nextKey(); key != null && !key.equals(SnapshotReader.BUILDS_KEY); key = json.nextKey()) {
            Object value = json.tree();
            if (value != null) {
                members.put(key, value);
            }
        }
        Fields head = FORMAT.object(members);
        return new SnapshotHead(
                head.has(COMMIT_KEY) ? Optional.of(commit(head.object(COMMIT_KEY))) : Optional.empty(),
                head.has(OUTLINES_KEY)
                        ? Optional.of(head.objects(OUTLINES_KEY).stream()
                                .map(SnapshotHead::outline)
                                .toList())
                        : Optional.empty());
    }

    private static Commit commit(Fields commit) {
        return new Commit(
                commit.text("id"),
                Instant.parse(commit.text("date")),
                commit.text("subject"),
                commit.flag("hasChanges"));
    }

    private static Outline outline(Fields build) {
        Fields packages = build.object("packages");
        return new Outline(
                build.text("app"),
                build.flag("inWorkspace"),
                build.text("build"),
                build.objects("loads").stream()
                        .map(load -> new Outline.FirstLoad(
                                load.text("name").intern(),
                                load.flag("page"),
                                load.count("parsed"),
                                load.has("gzip") ? OptionalLong.of(load.count("gzip")) : OptionalLong.empty()))
                        .toList(),
                packages.keys().stream().collect(Collectors.toUnmodifiableMap(String::intern, packages::count)));
    }
}
