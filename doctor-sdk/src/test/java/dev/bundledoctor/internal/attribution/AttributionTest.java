package dev.bundledoctor.internal.attribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.tools.sourcemap.SourceMap;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class AttributionTest {
    private static final List<String> PIECES = List.of(
            "x={", "0(){", "1:e=>{", "2:function(){", "},", "}", "'é😀'", "/", "`${", "\n", "f(a,b);", "[", "\"");

    @Property(seed = "3", tries = 1000)
    void anAssetsPartsAddUpToItsLength(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<ModuleFacts> modules = IntStream.range(0, 6)
                .mapToObj(i -> Facts.module("src/m" + i + (i == 5 ? ".json" : ".js"), random.nextInt(500)))
                .toList();
        List<ChunkFacts.Unit> units = List.of(
                new ChunkFacts.Unit("0", List.of(0), false),
                new ChunkFacts.Unit("1", List.of(1, 2, 5), false),
                new ChunkFacts.Unit("2", List.of(2, 3, 4), false));
        String noise = random.ints(random.nextInt(30), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(joining());
        String table = random.nextBoolean() ? "x={0(){f('é')},1:e=>{f(a,b);g(c,d)}};" : "";
        byte[] code = (table
                        + noise
                        + "f(1);".repeat(30)
                        + (random.nextBoolean() ? "\n//# sourceMappingURL=a.js.map" : ""))
                .getBytes(UTF_8);
        AssetFacts asset =
                new AssetFacts("a.js", AssetType.JS, code.length, AssetFacts.Evidence.NONE, AssetFacts.Traits.NONE);
        BuildFacts build = Facts.build(modules);
        String json =
                "{\"sources\":[\"src/m0.js\",\"src/m1.js\",\"src/m2.js\",\"webpack/bootstrap\",\"other.ts\",\"src/m4.js\"],\"mappings\":\"AAAA"
                        + Stream.generate(() -> "," + "ACEG".charAt(random.nextInt(4)) + "CAA"
                                        + (random.nextBoolean() ? ",C" : ""))
                                .limit(random.nextInt(2))
                                .collect(joining())
                        + ",ACAA".repeat(random.nextInt(4)) + ";AAAA\"}";
        SourceMap map = SourceMap.read(new ByteArrayInputStream(json.getBytes(UTF_8)), false);
        List<Shares> all = new ArrayList<>(List.of(new Attribution(build, asset, units, code).withoutMap()));
        try {
            all.add(new Attribution(build, asset, units, code).withMap(map));
        } catch (IOException refused) {
            assertThat(refused).hasMessageContaining("another build");
        }
        for (Shares shares : all) {
            assertThat(shares.total()).isEqualTo(code.length);
            assertThat(shares.modules().values()).allMatch(bytes -> bytes >= 0);
            long compressed = random.nextInt(code.length);
            assertThat(shares.scaledTo(compressed).total()).isEqualTo(compressed);
        }
    }
}
