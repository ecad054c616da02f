package dev.bundledoctor.internal.facts;

import dev.bundledoctor.internal.tools.json.JsonReader;
import dev.bundledoctor.internal.tools.json.JsonStrings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the module code found in stats in a temporary file, so that memory use grows with the graph and not with the
 * code. Text that does not fit, or cannot be written, is dropped: the project's files and the source maps remain as
 * sources.
 */
public final class TextStore {
    private static final int MAX_TEXT_BYTES = 8_000_000;
    private static final long MAX_TOTAL_BYTES = 500_000_000;

    private @Nullable FileChannel file;
    private long length;

    /** Stores the JSON string at the reader's position, and returns a handle to it, or null if it is not kept. */
    public @Nullable StoredText take(JsonReader json) throws IOException {
        return take(json, MAX_TEXT_BYTES);
    }

    /** Stores an emitted file's content, which is available nowhere else and may be far longer than a module. */
    public @Nullable StoredText takeFile(JsonReader json) throws IOException {
        return take(json, Integer.MAX_VALUE);
    }

    private @Nullable StoredText take(JsonReader json, int mostBytes) throws IOException {
        byte[] raw = json.rawString(length < MAX_TOTAL_BYTES ? mostBytes : 0);
        if (raw == null || raw.length == 0) {
            return null;
        }
        try {
            return append(raw);
        } catch (IOException noRoom) {
            length = MAX_TOTAL_BYTES;
            return null;
        }
    }

    private StoredText append(byte[] raw) throws IOException {
        if (file == null) {
            file = FileChannel.open(
                    Files.createTempFile("doctor", ".code"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        }
        Stretch stretch = new Stretch(file, length, raw.length);
        ByteBuffer bytes = ByteBuffer.wrap(raw);
        while (bytes.hasRemaining()) {
            length += file.write(bytes, length);
        }
        return stretch;
    }

    private record Stretch(FileChannel file, long offset, int length) implements StoredText {
        @Override
        public Optional<String> read() {
            ByteBuffer bytes = ByteBuffer.allocate(length);
            try {
                while (bytes.hasRemaining()) {
                    if (file.read(bytes, offset + bytes.position()) < 0) {
                        return Optional.empty();
                    }
                }
            } catch (IOException lost) {
                return Optional.empty();
            }
            return Optional.of(JsonStrings.decode(bytes.array(), 0, length));
        }
    }
}
