package dev.bundledoctor.internal.attribution;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Jobs;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Vue maps none of a template's static parts, which stand right after the module that the component imports. */
class ComponentHeadsTest {
    private static final String CONFIG = """
            { plugins: [new (require('vue-loader').VueLoaderPlugin)()],
              module: { rules: [{ test: /\\.vue$/, loader: require.resolve('vue-loader') },
                                { test: /\\.png$/, type: 'asset/inline' }] } }""";

    @TempDir
    Path folder;

    @Test
    void theModuleBeforeAComponentIsNotChargedWithItsTemplateOrItsPictures() {
        byte[] picture = new byte[6000];
        new Random(1).nextBytes(picture);
        App.write(folder.resolve("src/logo.png"), picture);
        String rows = IntStream.range(0, 40)
                .mapToObj(row -> "<p class=" + App.text("row" + row, 100) + ">{{ theme(" + row + ") }}</p>")
                .collect(joining());
        App app = App.in(folder)
                .withTools("vue", "@vue")
                .file("src/theme.js", App.code("theme", 6000) + "window.theme = theme;")
                .file(
                        "src/Panel.vue",
                        "<script setup>\nimport { theme } from './theme.js';\nimport logo from './logo.png';\n"
                                + "console.log(theme, logo);\n</script>\n<template><img :src='logo'>" + rows
                                + "</template>")
                .file("src/main.js", "import Panel from './Panel.vue';\nwindow.app = Panel;");

        BuildJson build = Jobs.check(app.build("webpack", CONFIG)).build().addsUp();

        assertThat(build.parsed("src/theme.js")).isBetween(6000L, 6150L);
        assertThat(build.parsed("src/logo.png")).isBetween(8000L, 8100L);
    }
}
