package dev.bundledoctor.internal.check.script;

import dev.bundledoctor.internal.tools.json.Fields;
import dev.bundledoctor.rule.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Loads the rules in scripts and packages. Node is started for the first of them, and stopped when this is closed. */
public final class ScriptRules implements AutoCloseable {
    private final Surroundings around;
    private final RuleHost ownHost;
    private final List<RuleHost> buildHosts = new ArrayList<>();
    private final Builds builds;

    /**
     * What a file or a package exports.
     *
     * @param fresh its rules, less those that an earlier one has exported too
     */
    public record Exports(List<Rule<?>> fresh, boolean hasRules) {}

    public ScriptRules(Surroundings around) {
        this.around = around;
        this.ownHost = new RuleHost(around, Optional.empty());
        this.builds = new Builds(around.workingFolder());
    }

    public Exports ofFile(Path file, String shown) throws IOException {
        if (!file.toString().endsWith(ScriptFiles.HOST_SUFFIX)) {
            return load(ownHost, Map.of("file", file.toRealPath().toString(), "rule", shown), shown);
        }
        RuleHost host = new RuleHost(around, Optional.of(Files.readString(file)));
        buildHosts.add(host);
        return load(host, Map.of("rule", shown), shown);
    }

    public Exports ofPackage(String name, Path folder) {
        return load(
                ownHost, Map.of("name", name, "folder", folder.toAbsolutePath().toString(), "rule", name), name);
    }

    @Override
    public void close() {
        ownHost.close();
        buildHosts.forEach(RuleHost::close);
    }

    private Exports load(RuleHost host, Map<String, Object> source, String shown) {
        RuleHost.Ending ending = host.load(source);
        Optional<String> failure = ending.failure(shown);
        if (failure.isPresent()) {
            return new Exports(List.of(new UnloadedRule(shown, failure.get())), true);
        }
        Fields exports = ending.done().object("value");
        return new Exports(
                exports.objects("rules").stream()
                        .<Rule<?>>map(described -> ruleOf(described, host, shown))
                        .toList(),
                exports.count("exported") > 0);
    }

    private Rule<?> ruleOf(Fields described, RuleHost host, String shown) {
        String place = Objects.requireNonNullElse(described.optionalText("place"), shown);
        try {
            return new ScriptRule(described, place, host, builds);
        } catch (IllegalArgumentException refused) {
            return new UnloadedRule(place, String.valueOf(refused.getMessage()));
        }
    }
}
