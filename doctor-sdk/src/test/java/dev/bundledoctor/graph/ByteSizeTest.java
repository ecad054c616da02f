package dev.bundledoctor.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ByteSizeTest {
    @ParameterizedTest
    @CsvSource({"170 kB,170000", "170KB,170000", "1.5 MiB,1572864", "2k,2000", "12,12", "12 bytes,12"})
    void readsUnits(String text, long bytes) {
        assertThat(ByteSize.parse(text).bytes()).isEqualTo(bytes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-1", "1,5 MB", "5 %", "kB"})
    void refusesWhatIsNoSize(String text) {
        assertThatThrownBy(() -> ByteSize.parse(text)).hasMessageContaining("170 kB");
    }

    @ParameterizedTest
    @CsvSource({"999,999 B", "1000,1.0 kB", "999949,999.9 kB", "999950,1.00 MB", "-44134,-44.1 kB"})
    void printsForPeople(long bytes, String text) {
        assertThat(new ByteSize(bytes)).hasToString(text);
    }
}
