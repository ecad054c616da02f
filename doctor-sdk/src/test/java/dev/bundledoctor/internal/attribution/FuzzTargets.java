package dev.bundledoctor.internal.attribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.read.ingest.StatsReader;
import dev.bundledoctor.internal.tools.files.PackagePath;
import dev.bundledoctor.internal.tools.sourcemap.Origins;
import dev.bundledoctor.internal.tools.sourcemap.SourceMap;
import dev.bundledoctor.internal.tools.support.Notes;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import dev.bundledoctor.js.Range;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** Jazzer's targets: the parsers that are our own. {@code doctor-cli/bench/fuzz} runs them. */
public final class FuzzTargets {
    private static final BuildFacts BUILD = Facts.build(IntStream.range(0, 4)
            .mapToObj(i -> Facts.module("src/m" + i + ".js", 100))
            .toList());
    private static final List<ChunkFacts.Unit> UNITS = List.of(
            new ChunkFacts.Unit("0", List.of(0), false),
            new ChunkFacts.Unit("1", List.of(1, 2), false),
            new ChunkFacts.Unit("a", List.of(3), false));
    private static final byte[] CODE = "x={0(){f('é😀')},1:e=>{g(a,b);\nh(c,d)}};\ni();".getBytes(UTF_8);

    private FuzzTargets() {}

    private static Attribution attribution(byte[] code) {
        return new Attribution(
                BUILD,
                new AssetFacts("a.js", AssetType.JS, code.length, AssetFacts.Evidence.NONE, AssetFacts.Traits.NONE),
                UNITS,
                code);
    }

    private static void addsUp(Shares shares, byte[] code) {
        if (shares.total() != code.length || shares.modules().values().stream().anyMatch(bytes -> bytes < 0)) {
            throw new AssertionError(shares.modules() + " and " + shares.remainders() + " of " + code.length);
        }
    }

    public static final class Scanner {
        public static void fuzzerTestOneInput(byte[] code) {
            addsUp(attribution(code).withoutMap(), code);
        }
    }

    public static final class Mappings {
        public static void fuzzerTestOneInput(byte[] input) {
            String text = new String(input, UTF_8);
            String json = text.startsWith("{")
                    ? text
                    : "{\"sources\":[\"src/m1.js\",\"src/m2.js\",\"x.ts\"],\"mappings\":\"" + text + "\"}";
            try {
                SourceMap map = SourceMap.read(new ByteArrayInputStream(json.getBytes(UTF_8)), true);
                new Origins(map).rangeOf(Range.of(1, 3, 2, 4));
                addsUp(attribution(CODE).withMap(map), CODE);
            } catch (IOException refused) {
                requireNonNull(refused.getMessage());
            }
        }
    }

    public static final class PackagePaths {
        public static void fuzzerTestOneInput(byte[] input) {
            String path = SlashPaths.normalize(new String(input, UTF_8));
            PackagePath.of(path).ifPresent(found -> {
                if (found.name().isEmpty() || !path.startsWith(found.folder())) {
                    throw new AssertionError(found);
                }
            });
        }
    }

    public static final class Stats {
        public static void fuzzerTestOneInput(byte[] input) {
            try {
                StatsReader.read("stats", new ByteArrayInputStream(input), read -> {}, new Notes());
            } catch (DoctorException refused) {
                requireNonNull(refused.getMessage());
            }
        }
    }
}
