package dev.bundledoctor.internal.read.ingest.turbopack;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.json.Fields;
import dev.bundledoctor.internal.tools.json.JsonReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * One file of Turbopack's graph: the length of a JSON header, the header, and tables of numbers that it points into.
 */
record DataFile(Fields header, ByteBuffer tables) {
    static final Fields.Format FORMAT = new Fields.Format("graph of Turbopack", "Build again.");
    private static final int VERSION = 1;

    static DataFile read(Path file) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
        int length = bytes.remaining() < Integer.BYTES ? -1 : bytes.getInt();
        if (length < 0 || length > bytes.remaining()) {
            throw FORMAT.damaged("its header");
        }
        Fields header =
                FORMAT.object(JsonReader.of(Arrays.copyOfRange(bytes.array(), Integer.BYTES, Integer.BYTES + length))
                        .object());
        if (!header.has("schema_version") || header.count("schema_version") != VERSION) {
            throw new DoctorException("It is not in format 1, which Next.js 16.5 writes.");
        }
        return new DataFile(header, bytes.position(Integer.BYTES + length).slice());
    }

    /**
     * Returns the numbers in one row of a table. A table holds its number of rows, then where each row ends, and then
     * the numbers of all rows.
     */
    List<Integer> row(String table, int row, int bound) {
        try {
            int start = header.object(table).index("offset", tables.limit());
            IntBuffer numbers = tables.slice(start, tables.limit() - start).asIntBuffer();
            int rows = numbers.get(0);
            return IntStream.range(row == 0 ? 0 : numbers.get(row), numbers.get(1 + Objects.checkIndex(row, rows)))
                    .mapToObj(at -> Objects.checkIndex(numbers.get(1 + rows + at), bound))
                    .toList();
        } catch (IndexOutOfBoundsException outside) {
            throw FORMAT.damaged("the table " + table);
        }
    }
}
