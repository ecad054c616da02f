package dev.bundledoctor.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.BundlerTrait;
import dev.bundledoctor.rule.Result;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;

/** Writes what the page's scripts need. {@code scripts/data.js} reads the rows by position. */
final class PageData {
    private PageData() {}

    static String of(Result result, List<Numbering> builds, Budgets budgets) {
        return Packed.of(out -> {
            char separator = '[';
            for (Numbering numbers : builds) {
                out.write(separator);
                write(numbers, result.diff(numbers.build), budgets, out);
                separator = ',';
            }
            out.write(']');
        });
    }

    private static void write(Numbering numbers, Optional<BuildDiff> diff, Budgets budgets, OutputStream out)
            throws IOException {
        GraphRows graph = new GraphRows(numbers);
        PageRows pages = new PageRows(numbers);
        Background<ByteArrayOutputStream> aside = Background.start(() -> {
            ByteArrayOutputStream json = new ByteArrayOutputStream();
            put("imports", graph.imports(), json);
            put("savings", new SavingRows(numbers, pages.distinct()).rows(), json);
            return json;
        });
        Build build = numbers.build;
        out.write(("{\"loadsWholeBarrels\":" + build.traits().contains(BundlerTrait.LOADS_WHOLE_BARRELS))
                .getBytes(UTF_8));
        put("gaps", Overview.gaps(build), out);
        put("modules", graph.modules(), out);
        put("packages", graph.packages(), out);
        put("assets", graph.assets(), out);
        put("chunks", graph.chunks(), out);
        put("entries", graph.entries(), out);
        put("loads", pages.loads(), out);
        put("pages", pages.pages(budgets), out);
        put("loaders", TimeRows.loaders(numbers), out);
        put("timeline", TimeRows.timeline(build), out);
        put("changes", diff.map(ChangeRows::tables), out);
        put("pageChanges", diff.map(ChangeRows::byPage), out);
        put("cache", diff.flatMap(ChangeRows::cache), out);
        aside.await().writeTo(out);
        out.write('}');
    }

    private static void put(String key, Object value, OutputStream out) {
        try {
            out.write((",\"" + key + "\":").getBytes(UTF_8));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        PageJson.write(value, out);
    }
}
