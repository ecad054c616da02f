package dev.bundledoctor.internal.write.format;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.rule.Detail;
import dev.bundledoctor.rule.Finding;
import dev.bundledoctor.rule.Result;
import dev.bundledoctor.rule.Severity;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A finding as plain text, for formats that have one field for it. */
final class FindingWords {
    private FindingWords() {}

    static String message(Finding finding, Result result) {
        return (result.builds().size() > 1 ? result.label(finding.build()) + ": " : "")
                + finding.data().message()
                + finding.data()
                        .savingsText()
                        .map(saved -> " Saves " + saved + ".")
                        .orElse("")
                + owners(finding).map(words -> " " + words).orElse("");
    }

    static Optional<String> owners(Finding finding) {
        return Optional.of(finding.owners())
                .filter(owners -> !owners.isEmpty())
                .map(owners -> "Owned by " + String.join(", ", owners) + ".");
    }

    /** Where a run has several apps, each has a {@code src/main.js}, so places are given from the top. */
    static Location shown(Location place, Build build, Result result) {
        return AppTable.hasApps(result.builds())
                ? new Location(build.app().fromTop(place.path()), place.range())
                : place;
    }

    static String full(Finding finding, Result result) {
        return message(finding, result)
                + finding.data().suggestions().stream()
                        .map(fix -> "\nFix: " + fix.description())
                        .collect(joining())
                + link(finding).map(words -> "\n" + words).orElse("");
    }

    static Optional<String> link(Finding finding) {
        return finding.data().detail().orElse(null) instanceof Detail.Link link
                ? Optional.of("See: " + (link.description() + " " + link.link()).strip())
                : Optional.empty();
    }

    /** Returns the rules that block the verdict: those that crashed, and those skipped at error severity. */
    static List<Result.Unfinished> blocking(Result result) {
        return Stream.concat(
                        result.crashed().stream(),
                        result.skipped().stream().filter(rule -> rule.severity() == Severity.ERROR))
                .toList();
    }
}
