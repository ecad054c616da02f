package dev.bundledoctor.rules.internal;

import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import org.junit.jupiter.api.Test;

class ChunkSplittingTest {
    private static final RuleTester<?> RULE = RuleTester.of(new ChunkSplitting());

    private static TestBuild main(String code) {
        return TestBuild.of(code)
                .withPackage("big", "1.0.0", codeOf200kB("b"))
                .withFile("src/own.js", codeOf200kB("o"));
    }

    private static String codeOf200kB(String letter) {
        return "f('" + letter.repeat(200_000 - "f('');".length()) + "');";
    }

    @Test
    void vendorsBesideOwnCodeAndOversizedChunksAreReported() {
        RULE.on(main("import 'big';")).finds("chunk main is 200.0 kB; the limit is 150.0 kB. The largest: big");
        RULE.withOptions("{\"maxVendorSize\":\"1 MB\",\"maxChunkSize\":\"300 kB\"}")
                .on(main("import 'big'; import './own.js';"))
                .finds("The chunk main is 400.0 kB");
    }

    @Test
    void aVendorChunkOfItsOwnIsSilent() {
        RULE.on(main("import('big');")).isSilent();
    }

    @Test
    void ownCodeAloneIsSilent() {
        RULE.on(main("import './own.js';")).isSilent();
    }

    @Test
    void oneHugeModuleIsSilent() {
        RULE.withOptions("{\"maxChunkSize\":\"100 kB\"}")
                .on(main("import './own.js';"))
                .isSilent();
    }
}
