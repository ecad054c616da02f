package dev.bundledoctor.internal.write.why;

import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Bundled;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.internal.model.export.CommonJson;
import dev.bundledoctor.internal.tools.json.JsonOut;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Explanations as JSON. */
public final class WhyJson {
    private final JsonOut out;
    private final CommonJson common;

    private WhyJson(JsonOut out, Set<Measure> measures) {
        this.out = out;
        this.common = new CommonJson(out, measures);
    }

    public static void write(PrintWriter to, Set<Measure> measures, String target, List<Explanation> explanations) {
        // The text is built in memory, so that stats that lack a list fail before anything is printed.
        to.print(JsonOut.toText(out -> out.object(() -> {
            out.put("schemaVersion", CommonJson.SCHEMA_VERSION);
            out.put("target", target);
            out.objects("matches", explanations, new WhyJson(out, measures)::match);
        })));
    }

    private void match(Explanation explanation) {
        Bundled target = explanation.target();
        Optional<BundlePackage> asPackage = target instanceof BundlePackage one ? Optional.of(one) : Optional.empty();
        out.put("app", CommonJson.appOf(explanation.subject().build()));
        out.put("build", explanation.subject().build().name());
        out.put("kind", asPackage.isPresent() ? "package" : target instanceof ModuleGroup ? "group" : "module");
        out.put("name", asPackage.map(BundlePackage::name).orElseGet(explanation::name));
        out.put("version", asPackage.flatMap(BundlePackage::version));
        out.put("path", target.path());
        out.put("chunks", target.chunks().stream().map(Chunk::id).toList());
        common.size("size", target.size());
        common.size("retained", target.retainedSize());
        out.objects("pages", explanation.payers(), payer -> {
            out.put("route", payer.page().route());
            common.size("size", payer.size());
            common.size("saving", payer.saving());
            out.optional("unused", explanation.unusedOn(payer.page()), common::sizeMembers);
            out.objects("chain", payer.chain(), this::step);
        });
        out.objects("entries", explanation.routes(), route -> {
            out.put("name", route.entry().name());
            out.put("initial", route.isInitial());
            common.size("initialSaving", target.retainedSize(route.entry()));
            out.objects("chain", route.chain(), this::step);
        });
        out.objects("causes", explanation.causes(), edge -> {
            step(edge);
            common.size("retained", edge.retainedSize());
        });
    }

    private void step(Dependency edge) {
        common.locationMembers(edge.location());
        out.put("request", edge.request());
        out.put("kind", edge.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'));
        out.put("to", edge.to().path());
    }
}
