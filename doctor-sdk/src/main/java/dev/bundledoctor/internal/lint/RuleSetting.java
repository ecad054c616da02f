package dev.bundledoctor.internal.lint;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.support.Nearest;
import dev.bundledoctor.rule.Severity;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the config's {@code rules}.
 *
 * @param severity null for {@code "on"}, which means the rule's own
 */
public record RuleSetting(
        @Nullable Severity severity, @Nullable Object options) {
    /** Reads {@code "warn"}, {@code ["warn", {…}]}, or options alone, which turn the rule on. */
    public static RuleSetting parse(String rule, @Nullable Object json) {
        if (json instanceof Map<?, ?>) {
            return new RuleSetting(null, json);
        }
        List<?> parts = json instanceof List<?> list ? list : Collections.singletonList(json);
        if (parts.isEmpty() || parts.size() > 2 || !(parts.get(0) instanceof String word)) {
            throw new DoctorException(
                    "The setting of " + rule
                            + " must be \"off\", \"on\", \"warn\" or \"error\", or one of those and options: [\"error\", { … }].");
        }
        Severity severity = switch (word.strip().toLowerCase(Locale.ROOT)) {
            case "off", "ignore" -> Severity.IGNORE;
            case "on" -> null;
            case "warn" -> Severity.WARN;
            case "error" -> Severity.ERROR;
            default ->
                throw new DoctorException("The setting of " + rule + " cannot be \"" + word + "\"."
                        + Nearest.hint(word, List.of("off", "on", "warn", "error")));
        };
        return new RuleSetting(severity, parts.size() == 2 ? parts.get(1) : null);
    }

    /** A new severity alone keeps the options, or {@code --rule budget=error} would drop the budget. */
    RuleSetting over(RuleSetting earlier) {
        boolean optionsAlone = severity == null && options != null && earlier.severity != Severity.IGNORE;
        return new RuleSetting(optionsAlone ? earlier.severity : severity, options != null ? options : earlier.options);
    }
}
