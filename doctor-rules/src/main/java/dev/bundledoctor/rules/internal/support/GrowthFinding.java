package dev.bundledoctor.rules.internal.support;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.rule.ReportData;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The finding of a rule that limits growth. */
public record GrowthFinding(Size before, Size now, Allowance limit, Measure measure, List<String> alsoFor) {
    private static final int CAUSES_SHOWN = 4;

    /** Makes the finding of one entry or page. A finding on a group of pages lists the others in {@code alsoFor}. */
    public GrowthFinding(Size before, Size now, Allowance limit, Measure measure) {
        this(before, now, limit, measure, List.of());
    }

    /** Throws if a limit is neither a percentage nor a size. */
    public static void validate(Allowance limit) {
        limit.over(0, GrowthFinding::bytes);
    }

    /** Returns the finding, traced to its largest cause, if the growth is over the limit. */
    public Optional<Breaches.Breach> of(
            String subject, Supplier<List<BuildDiff.Growth>> findCauses, String... identity) {
        long base = before.require(measure);
        long growth = now.require(measure) - base;
        return growth <= limit.over(base, GrowthFinding::bytes)
                ? Optional.empty()
                : Optional.of(new Breaches.Breach(
                        growth,
                        0,
                        finding(subject, List.of()).withIdentity(identity),
                        () -> finding(
                                        subject,
                                        MissingDataException.attempt(findCauses).orElse(List.of()))
                                .withIdentity(identity)));
    }

    /** Tells whether the growth is within the limit, but would not be with some more bytes. */
    public boolean isOverOnlyWith(long moreBytes) {
        long base = before.require(measure);
        long room = limit.over(base, GrowthFinding::bytes) - (now.require(measure) - base);
        return room >= 0 && moreBytes > room;
    }

    private ReportData finding(String subject, List<BuildDiff.Growth> causes) {
        long base = before.require(measure);
        long growth = now.require(measure) - base;
        String named = causes.stream()
                .filter(cause -> cause.size().bytes(measure).orElse(1) > 0)
                .limit(CAUSES_SHOWN)
                .map(cause -> " " + cause.describe() + ", +" + Phrases.amount(cause.size(), measure) + ".")
                .collect(joining());
        ReportData data = ReportData.of(subject + " grew by " + Phrases.amount(growth, measure)
                        + Allowance.share(growth, base) + "; the limit is " + limit + "." + named)
                .withAmount(growth)
                .withInstances(Stream.concat(Stream.of("a base of " + base + " B"), alsoFor.stream())
                        .toList());
        return causes.stream()
                .findFirst()
                .map(first -> first.cause().map(data::at).orElseGet(() -> data.at(first.location())))
                .orElse(data);
    }

    private static long bytes(String text) {
        return ByteSize.parse(text).bytes();
    }
}
