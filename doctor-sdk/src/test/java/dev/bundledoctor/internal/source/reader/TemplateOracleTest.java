package dev.bundledoctor.internal.source.reader;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.source.reader.ComponentSamples.Sample;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Holds what templates use to the compilers of Vue, Svelte and Astro. */
class TemplateOracleTest {
    private static final String ORACLE = "template-oracle.cjs";

    @Test
    void agreesOnEverySample(@TempDir Path folder) throws Exception {
        List<Path> files = new ArrayList<>();
        for (Sample sample : ComponentSamples.all().toList()) {
            Path file = folder.resolve(files.size() + "." + sample.extension());
            files.add(Files.writeString(file, Marked.unmarked(sample.code())));
        }
        TemplateComparison comparison = new TemplateComparison();

        Oracle.ask(ORACLE, files, comparison);

        assertThat(comparison.differences).isEmpty();
        assertThat(comparison.files).isEqualTo(files.size());
    }

    /** Real components are no part of this project, so {@code -Dpublic.components=FOLDER} has to name some. */
    @Test
    @Tag("slow")
    @EnabledIfSystemProperty(named = "public.components", matches = ".+")
    void agreesOnRealComponents() throws Exception {
        Path folder = Path.of(System.getProperty("public.components"));
        TemplateComparison comparison = new TemplateComparison();

        Oracle.ask(ORACLE, Oracle.sample(folder, ".*\\.(vue|svelte|astro)", 5_000, 200_000), comparison);

        assertThat(comparison.differences).isEmpty();
        assertThat(comparison.facts).isPositive();
    }

    @Test
    void noElementThatVueKnowsIsTakenForAComponent() throws Exception {
        String vue = Files.readString(Oracle.TOOLS.resolve("node_modules/@vue/shared/dist/shared.cjs.js"));
        List<String> tags = Pattern.compile("const (?:HTML|SVG|MATH)_TAGS = \"(.*?)\"")
                .matcher(vue)
                .results()
                .flatMap(list -> Pattern.compile(",").splitAsStream(list.group(1)))
                .toList();
        String template = "<template><" + String.join(" /><", tags) + " /><other /></template>";

        assertThat(tags).contains("button", "circle", "mfrac");
        assertThat(Marked.read("A.vue", template).freeReferences())
                .extracting(use -> use.node().text())
                .containsExactly("other");
    }
}
