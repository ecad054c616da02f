package dev.bundledoctor.internal.check.lint;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.check.options.Written;
import dev.bundledoctor.internal.tools.support.Nearest;
import dev.bundledoctor.rule.Severity;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the config's {@code rules}.
 *
 * @param severity null for {@code "on"}, which means the rule's own
 * @param mistake makes an error at the place of the entry
 */
public record RuleSetting(
        @Nullable Severity severity, @Nullable Written options, Function<String, DoctorException> mistake) {
    public RuleSetting(@Nullable Severity severity, @Nullable Written options) {
        this(severity, options, DoctorException::new);
    }

    /** Reads a setting that is a single word, such as {@code warn}, without loading the JSON library. */
    public static RuleSetting parse(String rule, String word) {
        return new RuleSetting(severity(rule, word, DoctorException::new), null);
    }

    /** Reads {@code "warn"}, {@code ["warn", {…}]}, or options alone, which turn the rule on. */
    public static RuleSetting parse(String rule, Written written) {
        JsonNode json = written.json();
        if (json.isObject()) {
            return new RuleSetting(null, written, written::mistake);
        }
        JsonNode word = json.isArray() ? json.path(0) : json;
        if (json.size() > 2 || !word.isTextual()) {
            throw written.mistake(
                    "The setting of " + rule
                            + " must be \"off\", \"on\", \"warn\" or \"error\", or one of those and options: [\"error\", { … }].");
        }
        return new RuleSetting(
                severity(rule, word.asText(), written::mistake),
                json.hasNonNull(1) ? written.item(1) : null,
                written::mistake);
    }

    private static @Nullable Severity severity(String rule, String word, Function<String, DoctorException> mistake) {
        return switch (word.strip().toLowerCase(Locale.ROOT)) {
            case "off", "ignore" -> Severity.IGNORE;
            case "on" -> null;
            case "warn" -> Severity.WARN;
            case "error" -> Severity.ERROR;
            default ->
                throw mistake.apply("The setting of " + rule + " cannot be \"" + word + "\"."
                        + Nearest.hint(word, List.of("off", "on", "warn", "error")));
        };
    }

    /**
     * Merges this setting over an earlier setting. A new severity alone keeps the earlier options, because otherwise
     * {@code --rule budget=error} would drop the budget.
     */
    public RuleSetting over(RuleSetting earlier) {
        boolean optionsAlone = severity == null && options != null && earlier.severity != Severity.IGNORE;
        return new RuleSetting(optionsAlone ? earlier.severity : severity, options != null ? options : earlier.options);
    }
}
