package dev.bundledoctor.internal.tools.compress;

import com.aayushatharva.brotli4j.Brotli4jLoader;
import com.aayushatharva.brotli4j.decoder.BrotliInputStream;
import com.aayushatharva.brotli4j.encoder.Encoder;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.internal.tools.support.Failures;
import dev.bundledoctor.internal.tools.support.Scratch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;

/** Measures compressed sizes. */
public final class Compression {
    private static final int GZIP_HEADER_AND_TRAILER = 18;
    private static final int BROTLI_QUALITY = 11;
    private static final int MOST_UNPACKED_BYTES = 256_000_000;

    private Compression() {}

    /** Returns a bare deflate stream. */
    public static byte[] deflate(byte[] bytes, int level) {
        return deflate(new byte[0], bytes, level);
    }

    /** Returns the length of the gzip file that holds a deflate stream. */
    public static long gzipLength(byte[] deflated) {
        return (long) deflated.length + GZIP_HEADER_AND_TRAILER;
    }

    /** Compresses bytes as if they followed {@code before} in one stream, by using {@code before} as the dictionary. */
    public static byte[] deflate(byte[] before, byte[] bytes, int level) {
        Deflater deflater = new Deflater(level, true);
        try {
            if (before.length > 0) {
                deflater.setDictionary(before);
            }
            deflater.setInput(bytes);
            deflater.finish();
            ByteArrayOutputStream out = new ByteArrayOutputStream(bytes.length / 3);
            byte[] block = new byte[1 << 16];
            while (!deflater.finished()) {
                out.write(block, 0, deflater.deflate(block));
            }
            return out.toByteArray();
        } finally {
            deflater.end();
        }
    }

    /** Returns what a {@code .gz} or {@code .br} file holds. */
    public static byte[] unpack(Path file) throws IOException {
        try (InputStream packed = Files.newInputStream(file);
                InputStream in = file.toString().endsWith(".br") ? Brotli.open(packed) : new GZIPInputStream(packed)) {
            byte[] bytes = in.readNBytes(MOST_UNPACKED_BYTES);
            if (in.read() >= 0) {
                throw new IOException("it unpacks to over 256 MB");
            }
            return bytes;
        }
    }

    /** Says why there can be no Brotli sizes here, if there cannot. */
    public static Optional<String> brotliProblem() {
        try {
            Brotli.require();
            return Optional.empty();
        } catch (MissingDataException unavailable) {
            return Optional.ofNullable(unavailable.getMessage());
        }
    }

    public static long brotli(byte[] bytes) {
        return brotli(bytes, BROTLI_QUALITY);
    }

    public static long brotli(byte[] bytes, int quality) {
        return Brotli.measure(bytes, quality);
    }

    /** A class of its own, so that the native library loads only when it is asked for. */
    private static final class Brotli {
        private static final String TEMPORARY_FOLDER = "java.io.tmpdir";
        private static final boolean IS_LOADED = load();

        /**
         * Loads Brotli's native library. The library unpacks itself into the temporary folder, where a killed run would
         * leave it for good, so it is given a scratch folder that a later run can clear away.
         */
        private static boolean load() {
            String usual = System.getProperty(TEMPORARY_FOLDER);
            Path scratch = Scratch.in(Path.of(usual));
            System.setProperty(TEMPORARY_FOLDER, scratch.toString());
            try {
                return scratch.toFile().mkdir() && Brotli4jLoader.isAvailable();
            } finally {
                System.setProperty(TEMPORARY_FOLDER, usual);
                Scratch.delete(scratch.toFile());
            }
        }

        private static void require() {
            if (!IS_LOADED) {
                throw new MissingDataException(
                        "Brotli's native library cannot load on this system. It needs a temporary folder that allows writing and running code; choose one with DOCTOR_JAVA_OPTS=-Djava.io.tmpdir=FOLDER, or measure gzip instead.");
            }
        }

        static InputStream open(InputStream packed) throws IOException {
            require();
            return new BrotliInputStream(packed);
        }

        static long measure(byte[] bytes, int quality) {
            require();
            try {
                return Encoder.compress(bytes, new Encoder.Parameters().setQuality(quality)).length;
            } catch (IOException failure) {
                throw new MissingDataException("Brotli failed: " + Failures.describe(failure) + ".");
            }
        }
    }
}
