package dev.bundledoctor.rules.internal.support;

import dev.bundledoctor.rule.ReportData;
import java.util.Optional;

/**
 * A forbidden package or module.
 *
 * @param name A name or a pattern. A package's may end in a version range after an at sign.
 * @param instead What to use instead.
 * @param reason Why it is forbidden.
 */
public record Restriction(String name, Optional<String> instead, Optional<String> reason) {
    public Restriction {
        if (name.isBlank()) {
            throw new IllegalArgumentException("a restriction needs a name");
        }
    }

    public static Restriction parse(String name) {
        return new Restriction(name, Optional.empty(), Optional.empty());
    }

    public ReportData report(String what) {
        ReportData data = ReportData.of(what + " is restricted"
                + reason.map(why -> ": " + why.replaceFirst("\\.$", "")).orElse("") + "."
                + instead.map(other -> " Use " + other + " instead.").orElse(""));
        return data.withSuggestion(
                instead.map(other -> "Replace it with " + other + ".").orElse("Remove the imports that bring it in."));
    }
}
