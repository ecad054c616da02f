package dev.bundledoctor.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.engine.ConfigChoice;
import dev.bundledoctor.internal.engine.RuleCatalog;
import dev.bundledoctor.internal.engine.RuleChoice;
import dev.bundledoctor.internal.engine.Session;
import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Serves the npm package's rule tester, which describes a build on standard input. It is no command for people. */
@Command(name = "trial", hidden = true)
final class TrialCommand extends Subcommand {
    @Option(names = "--rules", required = true)
    private String host = "";

    @Option(names = "--outcome", required = true)
    private String outcomeFile = "";

    @Override
    int run(Session session) {
        ObjectMapper mapper = new ObjectMapper();
        RuleChoice choice = new RuleChoice(List.of(), List.of(host), List.of(), RuleChoice.NONE.timeLimit());
        RuleTester<?> tester = RuleTester.of(
                RuleCatalog.load(session, ConfigChoice.NONE, choice).rules().get(0));
        try {
            JsonNode request = mapper.readTree(session.console().in());
            if (request.has("base")) {
                tester = tester.withBase(buildOf(request.get("base")));
            }
            RuleTester.Outcome outcome = request.has("stats")
                    ? tester.on(Path.of(request.get("stats").asText()))
                    : tester.on(buildOf(request.get("build")));
            Map<String, Object> reply = Map.of("result", outcome.result(), "fixed", outcome.fixedFiles());
            mapper.writeValue(session.console().resolve(outcomeFile).toFile(), reply);
            return 0;
        } catch (IOException | IllegalArgumentException | AssertionError failure) {
            throw new DoctorException(String.valueOf(failure.getMessage()), failure);
        }
    }

    private static TestBuild buildOf(JsonNode described) {
        TestBuild build = TestBuild.empty();
        JsonNode files = described.path("files");
        for (Map.Entry<String, JsonNode> file : files.properties()) {
            build = build.withFile(file.getKey(), file.getValue().asText());
        }
        for (Map.Entry<String, JsonNode> entry : described.path("entries").properties()) {
            String path = entry.getValue().asText();
            build = build.withEntry(entry.getKey(), path, files.path(path).asText());
        }
        for (JsonNode one : described.path("packages")) {
            build = build.withPackage(
                    one.path("name").asText(),
                    one.path("version").asText(),
                    one.path("code").asText());
        }
        for (Map.Entry<String, JsonNode> page : described.path("pages").properties()) {
            build = build.withPage(
                    page.getKey(),
                    page.getValue().valueStream().map(JsonNode::asText).toArray(String[]::new));
        }
        for (Map.Entry<String, JsonNode> alias : described.path("aliases").properties()) {
            build = build.withAlias(alias.getKey(), alias.getValue().asText());
        }
        for (Map.Entry<String, JsonNode> asset : described.path("assets").properties()) {
            build = build.withAsset(asset.getKey(), asset.getValue().asInt());
        }
        for (String kind : List.of("errors", "warnings")) {
            for (JsonNode message : described.path(kind)) {
                build = build.withError(new BuildError(kind.equals("warnings"), message.asText(), Optional.empty()));
            }
        }
        return build;
    }
}
