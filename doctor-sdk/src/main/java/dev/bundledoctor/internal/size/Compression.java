package dev.bundledoctor.internal.size;

import com.aayushatharva.brotli4j.Brotli4jLoader;
import com.aayushatharva.brotli4j.encoder.Encoder;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.internal.support.Failures;
import java.io.IOException;
import java.util.zip.Deflater;

/** Measures compressed sizes. */
final class Compression {
    private static final int GZIP_HEADER_AND_TRAILER = 18;
    private static final int BROTLI_QUALITY = 11;

    private Compression() {}

    static long gzip(byte[] bytes, int level) {
        Deflater deflater = new Deflater(level, true);
        try {
            deflater.setInput(bytes);
            deflater.finish();
            byte[] sink = new byte[1 << 16];
            while (!deflater.finished()) {
                deflater.deflate(sink);
            }
            return deflater.getBytesWritten() + GZIP_HEADER_AND_TRAILER;
        } finally {
            deflater.end();
        }
    }

    static long brotli(byte[] bytes) {
        return Brotli.measure(bytes);
    }

    /** A class of its own, so that the native library loads only when it is asked for. */
    private static final class Brotli {
        static long measure(byte[] bytes) {
            if (!Brotli4jLoader.isAvailable()) {
                throw new MissingDataException(
                        "Brotli's native library cannot load on this system. Measure gzip instead.");
            }
            try {
                return Encoder.compress(bytes, new Encoder.Parameters().setQuality(BROTLI_QUALITY)).length;
            } catch (IOException failure) {
                throw new MissingDataException("Brotli failed: " + Failures.describe(failure) + ".");
            }
        }
    }
}
