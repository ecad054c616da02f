package dev.bundledoctor.internal.edit;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import dev.bundledoctor.internal.tools.support.Words;
import dev.bundledoctor.rule.Finding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A finding for which no edit is made, and why. */
record Leftover(Kind kind, String rule, Optional<String> place, String reason) {
    /** A rule that could have had an edit says with these words, at the end of its message, what stands in the way. */
    private static final String NO_EDIT = "There is no edit";

    private static final int MOST_PLACES = 3;

    /** The kinds that the user can mend most easily come first. */
    enum Kind {
        REFUSED,
        UNSAFE,
        OBSTRUCTED,
        ONLY_ADVICE
    }

    static Leftover of(Kind kind, Finding finding, String reason) {
        return new Leftover(
                kind, finding.rule().title(), finding.data().location().map(Object::toString), reason);
    }

    static Leftover withoutEdit(Finding finding) {
        String message = finding.data().message();
        int reason = message.indexOf(NO_EDIT);
        return reason < 0
                ? of(Kind.ONLY_ADVICE, finding, "it has no edit. " + message)
                : of(Kind.OBSTRUCTED, finding, "there is no edit" + message.substring(reason + NO_EDIT.length()));
    }

    /** Returns a line for each rule and reason, and a last one that counts the findings that only advise. */
    static List<String> summaryOf(List<Leftover> all) {
        List<String> lines = new ArrayList<>(all.stream()
                .filter(one -> one.kind != Kind.ONLY_ADVICE)
                .sorted(Comparator.comparing(Leftover::kind))
                .collect(groupingBy(one -> List.of(one.rule, one.reason), LinkedHashMap::new, toList()))
                .values()
                .stream()
                .map(Leftover::lineOf)
                .toList());
        List<Leftover> advice =
                all.stream().filter(one -> one.kind == Kind.ONLY_ADVICE).toList();
        if (!advice.isEmpty()) {
            Map<String, Long> byRule =
                    advice.stream().collect(groupingBy(Leftover::rule, LinkedHashMap::new, counting()));
            lines.add(Words.count(advice.size(), "finding") + " with advice but no edit, which `doctor check` shows: "
                    + byRule.entrySet().stream()
                            .map(rule -> rule.getKey() + (rule.getValue() > 1 ? " (" + rule.getValue() + ")" : ""))
                            .collect(joining(", "))
                    + ".");
        }
        return lines;
    }

    static String lineOf(List<Leftover> alike) {
        List<String> places =
                alike.stream().flatMap(one -> one.place.stream()).distinct().toList();
        return alike.get(0).rule
                + (places.isEmpty() ? "" : places.stream().limit(MOST_PLACES).collect(joining(", ", " at ", "")))
                + (places.size() > MOST_PLACES ? " and " + (places.size() - MOST_PLACES) + " more" : "")
                + ": " + alike.get(0).reason;
    }
}
