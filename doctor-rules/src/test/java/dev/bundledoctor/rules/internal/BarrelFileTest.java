package dev.bundledoctor.rules.internal;

import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import org.junit.jupiter.api.Test;

class BarrelFileTest {
    private static final RuleTester<?> RULE = RuleTester.of(new BarrelFile());

    private static TestBuild main(String code) {
        return TestBuild.of(code)
                .withFile("src/ui/index.js", "export * from './button.js';\nexport * from './chart.js';")
                .withFile("src/ui/button.js", "export const Button = 1;")
                .withFile("src/ui/chart.js", "export const Chart = draw();");
    }

    @Test
    void anUnusedReexportIsReported() {
        RULE.on(main("import { Button } from './ui';"))
                .finds("src/ui/index.js:2: src/ui/index.js pulls in ./chart.js,");
    }

    @Test
    void allUsedIsSilent() {
        RULE.on(main("import { Button, Chart as C } from './ui';")).isSilent();
    }

    @Test
    void aNamespaceIsSilent() {
        RULE.on(main("import * as ui from './ui';")).isSilent();
    }

    @Test
    void whatShipsAnywayIsSilent() {
        RULE.on(main("import { Button } from './ui'; import { Chart } from './ui/chart.js';"))
                .isSilent();
    }
}
