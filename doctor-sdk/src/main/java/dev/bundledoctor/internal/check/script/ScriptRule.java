package dev.bundledoctor.internal.check.script;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.internal.check.lint.TakesTurns;
import dev.bundledoctor.internal.check.options.FreeOptions;
import dev.bundledoctor.internal.tools.json.Fields;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.CheckEndContext;
import dev.bundledoctor.rule.Finding;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Result;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A rule that runs in Node. To the rest of the program it is a rule like any other. */
public final class ScriptRule implements Rule<FreeOptions>, TakesTurns {
    private final RuleMeta<FreeOptions> meta;
    private final Fields described;
    private final String place;
    private final RuleHost host;
    private final Builds builds;

    ScriptRule(Fields described, String place, RuleHost host, Builds builds) {
        this.meta = metaOf(described);
        this.described = described;
        this.place = place;
        this.host = host;
        this.builds = builds;
    }

    @Override
    public RuleMeta<FreeOptions> meta() {
        return meta;
    }

    /** Returns what the rule says that it does, or an empty text. */
    public String description() {
        return Objects.requireNonNullElse(described.optionalText("description"), "");
    }

    @Override
    public void check(RuleContext<FreeOptions> context) {
        Build build = context.build();
        Map<String, Object> members = membersFor(build, context.ruleConfig());
        members.put("severity", context.severity());
        members.put("isConfigured", context.isConfigured());
        Fields done = run("check", members, question -> switch (question.text("say")) {
            case "errors" -> context.errors().stream().map(ScriptRule::error).toList();
            case "base" -> builds.introduce(context.requireBase());
            case "note" -> told(() -> context.note(question.text("text")));
            case "skip" -> told(() -> context.skip(question.text("text")));
            case "report" -> told(() -> report(question, context));
            default -> builds.read(question);
        });
        if (done.flag("hasLeftWork")) {
            context.note(
                    "Its work still ran long after its check, and may be cut off. Return the promise of that work.");
        }
    }

    @Override
    public void onCheckEnd(CheckEndContext<FreeOptions> context) {
        if (!described.flag("hasHook")) {
            return;
        }
        Result result = context.result();
        Build build = result.builds().get(0);
        Map<String, Object> members = membersFor(build, context.ruleConfig());
        members.put("files", context.files().stream().map(Path::toString).toList());
        run("hook", members, question -> switch (question.text("say")) {
            case "errors" ->
                result.errors(build).stream().map(ScriptRule::error).toList();
            case "findings" -> result.findings().stream().map(Finding::toMap).toList();
            case "result" -> (question.flag("source") ? result : result.withoutSource()).toJson();
            case "report" -> told(() -> context.report(new Reported(question, build, builds).data()));
            case "read" -> builds.read(question);
            // The check has made the notes on the options already.
            case "note" -> null;
            default -> throw new IllegalArgumentException("A hook cannot ask for that. Do it in the rule's check.");
        });
    }

    private void report(Fields finding, RuleContext<FreeOptions> context) {
        ReportData data = new Reported(finding, context.build(), builds).data();
        if (finding.has("replaces")) {
            context.report(
                    data,
                    context.errors()
                            .get(finding.index("replaces", context.errors().size())));
        } else {
            context.report(data);
        }
    }

    private Map<String, Object> membersFor(Build build, FreeOptions options) {
        return new HashMap<>(
                Map.of("rule", meta.title(), "build", builds.introduce(build), "options", options.given()));
    }

    private Fields run(String step, Map<String, Object> members, Function<Fields, @Nullable Object> answers) {
        RuleHost.Ending ending = host.run(step, members, answers);
        ending.failure(place).ifPresent(how -> {
            throw new DoctorException(how);
        });
        if (ending.done().has("missing")) {
            throw new MissingDataException(ending.done().text("missing"));
        }
        return ending.done();
    }

    private static boolean told(Runnable deed) {
        deed.run();
        return true;
    }

    private static Map<String, Object> error(BuildError error) {
        return Map.of(
                "message",
                error.message(),
                "isWarning",
                error.isWarning(),
                "file",
                error.location().map(Location::path));
    }

    private static RuleMeta<FreeOptions> metaOf(Fields described) {

        RuleMeta<FreeOptions> meta = RuleMeta.of(
                        described.text("title"),
                        "compile".equals(described.optionalText("category")) ? Category.COMPILE : Category.BUNDLE,
                        new FreeOptions(described.text("defaults"), Optional.empty()))
                .withSeverity(described.constant("severity", Severity.class));
        meta = Optional.ofNullable(described.optionalText("code"))
                .map(meta::withCode)
                .orElse(meta);
        meta = Optional.ofNullable(described.optionalText("referenceUrl"))
                .map(meta::withReferenceUrl)
                .orElse(meta);
        return described.flag("forBrowsersOnly") ? meta.forBrowsersOnly() : meta;
    }
}
