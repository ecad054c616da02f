package dev.bundledoctor.internal.read.ingest;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.support.BlockInputStream;
import dev.bundledoctor.internal.tools.support.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;

/** Opens stats as plain UTF-8, however they were saved. */
final class StatsBytes {
    private static final long MAX_DECOMPRESSED_BYTES = 32_000_000_000L;
    private static final long RATIO_APPLIES_FROM_BYTES = 500_000_000L;
    private static final int MAX_RATIO = 400;
    private static final int GZIP_BUFFER_BYTES = 1 << 16;

    private StatsBytes() {}

    /** Opens the stats; {@code progress} gets the count of the stored bytes read so far. */
    static InputStream open(InputStream stored, LongConsumer progress) throws IOException {
        Counted counted = new Counted(stored, progress);
        PushbackInputStream in = new PushbackInputStream(counted, 2);
        byte[] magic = in.readNBytes(2);
        in.unread(magic);
        boolean gzipped = magic.length == 2 && magic[0] == 0x1f && magic[1] == (byte) 0x8b;
        return Encodings.toUtf8(
                gzipped
                        ? new Counted(
                                new GZIPInputStream(in, GZIP_BUFFER_BYTES), total -> checkGrowth(total, counted.count))
                        : in);
    }

    private static void checkGrowth(long decompressed, long compressed) {
        if (decompressed > MAX_DECOMPRESSED_BYTES
                || (decompressed > RATIO_APPLIES_FROM_BYTES && decompressed > compressed * MAX_RATIO)) {
            throw new DoctorException("The gzipped stats pass the limit on decompressed size: 32 GB in all, and beyond"
                    + " 500 MB at most " + MAX_RATIO + " times the compressed size. If they are real stats,"
                    + " decompress them first.");
        }
    }

    private static final class Counted extends BlockInputStream {
        private final InputStream in;
        private final LongConsumer listener;
        private long count;

        Counted(InputStream in, LongConsumer listener) {
            this.in = in;
            this.listener = listener;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int read = in.read(into, offset, length);
            if (read > 0) {
                count += read;
                listener.accept(count);
            }
            return read;
        }

        // GZIPInputStream reads the next member of a concatenated gzip file only if available() is above zero.
        @Override
        public int available() {
            return 1;
        }
    }
}
