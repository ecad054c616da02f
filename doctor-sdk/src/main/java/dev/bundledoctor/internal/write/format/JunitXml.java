package dev.bundledoctor.internal.write.format;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Location;
import dev.bundledoctor.rule.Finding;
import dev.bundledoctor.rule.Result;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** JUnit XML: a case for each finding, for each rule with none, and for each rule that did not finish. It fails when the gate does. */
public record JunitXml(PrintWriter out, RepositoryPaths paths) {
    private record Case(String rule, String name, String file, String outcome, String text) {}

    public void write(Result result) {
        boolean warningsFail = result.verdict() == Result.Verdict.FAILED
                && result.findings().stream().allMatch(finding -> finding.severity() == Severity.WARN);
        List<Case> cases = new ArrayList<>();
        for (Finding finding : result.findings()) {
            Location place = paths.of(finding);
            String outcome = finding.severity() == Severity.ERROR || warningsFail ? "failure" : "system-out";
            String name = place.path() + " (" + finding.fingerprint().substring(0, 8) + ")";
            cases.add(new Case(
                    finding.rule().title(),
                    name,
                    place.path(),
                    outcome,
                    place + ": " + FindingWords.full(finding, result)));
        }
        Stream.concat(result.crashed().stream(), result.skipped().stream())
                .forEach(rule -> cases.add(new Case(
                        rule.rule(),
                        "finishes",
                        "",
                        FindingWords.blocking(result).contains(rule) ? "error" : "skipped",
                        rule.reason())));
        Set<String> mentioned = cases.stream().map(Case::rule).collect(toSet());
        result.rules().stream()
                .map(RuleMeta::title)
                .filter(rule -> !mentioned.contains(rule))
                .forEach(rule -> cases.add(new Case(rule, "finds nothing new", "", "", "")));
        String counts = " tests=\"" + cases.size() + "\" failures=\"" + count(cases, "failure") + "\" errors=\""
                + count(cases, "error") + "\"";
        out.println("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
        out.println("<testsuites" + counts + ">");
        out.println("  <testsuite name=\"Bundle Doctor\"" + counts + " skipped=\"" + count(cases, "skipped") + "\">");
        cases.forEach(this::write);
        if (!result.notes().isEmpty()) {
            out.println("    <system-err>" + escape(String.join("\n", result.notes())) + "</system-err>");
        }
        out.println("  </testsuite>\n</testsuites>");
    }

    private void write(Case one) {
        out.print("    <testcase classname=\"" + escape(one.rule()) + "\" name=\"" + escape(one.name()) + "\""
                + (one.file().isEmpty() ? "" : " file=\"" + escape(one.file()) + "\"") + ">");
        if (!one.outcome().isEmpty()) {
            String message = one.outcome().equals("system-out")
                    ? ""
                    : " message=\"" + escape(one.text().lines().findFirst().orElse("")) + "\"";
            out.print("<" + one.outcome() + message + ">" + escape(one.text()) + "</" + one.outcome() + ">");
        }
        out.println("</testcase>");
    }

    private static long count(List<Case> cases, String outcome) {
        return cases.stream().filter(one -> one.outcome().equals(outcome)).count();
    }

    /** Escapes text for an element or an attribute. Characters that XML forbids are spelled out. */
    private static String escape(String text) {
        StringBuilder safe = new StringBuilder();
        text.codePoints().forEach(next -> {
            if ("&<>\"'\n\r\t".indexOf(next) >= 0) {
                safe.append("&#").append(next).append(';');
            } else if (next < ' ' || (next >= 0xd800 && next <= 0xdfff) || next == 0xfffe || next == 0xffff) {
                safe.append("\\u").append(HexFormat.of().toHexDigits((char) next));
            } else {
                safe.appendCodePoint(next);
            }
        });
        return safe.toString();
    }
}
