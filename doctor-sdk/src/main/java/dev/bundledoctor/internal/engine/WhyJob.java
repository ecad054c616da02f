package dev.bundledoctor.internal.engine;

import dev.bundledoctor.internal.write.why.Explanation;
import dev.bundledoctor.internal.write.why.Targets;
import dev.bundledoctor.internal.write.why.WhyJson;
import dev.bundledoctor.internal.write.why.WhyText;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Explains why a package or module is in a build. */
public record WhyJob(
        List<String> stats, String target, @Nullable String page, Reading reading, List<String> formats) {
    public void run(Session session) {
        Console console = session.console();
        Inputs inputs = Inputs.open(session, reading);
        List<Output<List<Explanation>>> outputs = Output.parse(
                formats,
                List.of(
                        Map.entry(
                                "terminal", (all, out, style) -> new WhyText(out, style, inputs.measures()).write(all)),
                        Map.entry("json", (all, out, style) -> WhyJson.write(out, inputs.measures(), target, all))),
                console,
                inputs.protecting(stats.stream()));
        List<Explanation> explanations = Targets.explain(inputs.load(stats), target, page, console.workingFolder());
        outputs.forEach(output -> output.write(explanations, console));
    }
}
