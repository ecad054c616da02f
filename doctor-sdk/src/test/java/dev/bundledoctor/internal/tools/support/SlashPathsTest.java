package dev.bundledoctor.internal.tools.support;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SlashPathsTest {
    private static final List<String> SEGMENTS = List.of("a", "b.js", "..", "..", ".", "c.", ".d");

    @Property(seed = "1", tries = 2000)
    void joinsAsAnAddressIsResolved(@ForAll long seed) {
        Random random = new Random(seed);
        String folder = randomPath(random);
        String path = randomPath(random) + "/e";
        assertThat(SlashPaths.join(folder, path))
                .isEqualTo(URI.create(folder + "/" + path).normalize().getPath());
    }

    private static String randomPath(Random random) {
        return random.ints(1 + random.nextInt(4), 0, SEGMENTS.size())
                .mapToObj(SEGMENTS::get)
                .collect(joining("/"));
    }
}
