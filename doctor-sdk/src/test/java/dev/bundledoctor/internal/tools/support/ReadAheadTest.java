package dev.bundledoctor.internal.tools.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ReadAheadTest {
    @Property(seed = "9", tries = 30)
    void givesTheBytesOfAPlainRead(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] bytes = new byte[random.nextInt(12) * (1 << 18) + (random.nextBoolean() ? 0 : random.nextInt(9999))];
        random.nextBytes(bytes);
        try (InputStream in = new ReadAhead(new ByteArrayInputStream(bytes))) {
            assertThat(Arrays.mismatch(in.readAllBytes(), bytes)).isEqualTo(-1);
            assertThat(in.read()).isEqualTo(-1);
        }
    }

    @Test
    void aFailedReadIsNoEnd() throws IOException {
        InputStream closed = InputStream.nullInputStream();
        closed.close();
        try (InputStream in =
                new ReadAhead(new SequenceInputStream(new ByteArrayInputStream(new byte[1 << 20]), closed))) {
            assertThatThrownBy(in::readAllBytes).isInstanceOf(IOException.class).hasMessage("Stream closed");
        }
    }
}
