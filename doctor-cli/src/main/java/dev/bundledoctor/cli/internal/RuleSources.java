package dev.bundledoctor.cli.internal;

import dev.bundledoctor.internal.config.Config;
import dev.bundledoctor.internal.rules.LoadedRule;
import dev.bundledoctor.internal.rules.RuleLoader;
import dev.bundledoctor.internal.support.Notes;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The option that names custom rules. */
final class RuleSources {
    @Option(
            names = "--rules",
            paramLabel = "PATH",
            description = "A rule jar, a .java rule, or a folder of them. Repeatable.")
    private List<String> paths = new ArrayList<>();

    List<LoadedRule> load(Console console, Config config, Duration timeLimit, Notes notes) {
        List<Path> named = Stream.concat(
                        config.ruleSources().stream(), paths.stream().map(console::resolve))
                .toList();
        return new RuleLoader(console.workingFolder(), console.environment(), timeLimit).load(named, notes);
    }
}
