package dev.bundledoctor.internal.write.why;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Bundled;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Hold;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.tools.support.Words;
import dev.bundledoctor.internal.write.format.Style;
import dev.bundledoctor.internal.write.format.Table;
import dev.bundledoctor.internal.write.format.TerminalText;
import dev.bundledoctor.internal.write.format.VisitText;
import dev.bundledoctor.internal.write.output.PageViews;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Explanations for the terminal. */
public record WhyText(PrintWriter out, Style style, Set<Measure> measures) {
    private static final int MOST_CAUSES = 30;
    private static final int MOST_PAGES = 20;
    private static final int MOST_CHAINS = 5;
    /** A smaller difference is within the error of a saving. */
    private static final double CLEARLY_MORE = 1.03;

    public void write(List<Explanation> explanations) {
        explanations.forEach(this::write);
    }

    private void write(Explanation explanation) {
        Bundled target = explanation.target();
        List<Explanation.Route> routes = explanation.routes();
        String where = (target instanceof BundlePackage ? "  " + target.path() : "")
                + (explanation.isOneOfSeveralBuilds()
                        ? "  [" + explanation.subject().label() + "]"
                        : "");
        out.println(style.bold(TerminalText.line(explanation.name())) + style.dim(TerminalText.line(where)));
        String chunks = target.chunks().stream().map(Chunk::label).collect(joining(", "));
        out.println(
                chunks.isEmpty() ? "It ships no code of its own.\n" : "In chunks: " + TerminalText.line(chunks) + "\n");
        boolean hasPages = !PageViews.of(explanation.subject().build()).isEmpty();
        List<Explanation.Payer> payers = explanation.payers();
        sizes(explanation, hasPages ? List.of() : routes);
        if (hasPages) {
            payers(explanation, payers);
        }
        if (payers.isEmpty()) {
            routes.stream().limit(hasPages ? 1 : routes.size()).forEach(this::route);
        }
        causes(
                explanation.causes(),
                explanation.page().map(page -> "take it off " + page.route()).orElse("remove it"));
        explanation.gap().ifPresent(gap -> out.println(style.yellow(TerminalText.line(gap)) + "\n"));
    }

    private void payers(Explanation explanation, List<Explanation.Payer> all) {
        List<Explanation.Payer> payers = all.stream()
                .filter(payer ->
                        payer.page().pattern().isEmpty() || explanation.page().isPresent())
                .toList();
        if (payers.isEmpty()) {
            out.println(TerminalText.line(explanation
                            .page()
                            .map(page -> "the first load of " + page.route())
                            .map(load -> "It is not counted in " + load)
                            .orElse("It is counted in no page's first load"))
                    + ".");
            out.println(
                    PageViews.of(explanation.subject().build()).stream()
                                    .allMatch(page -> page.caveats().isEmpty())
                            ? ""
                            : "If your code asks for it without an action, run `doctor visit`, or name its module under \"pages\" in the config.\n");
            return;
        }
        boolean knowsSavings = explanation.gap().isEmpty();
        Table table = new Table(row(
                knowsSavings ? "Without it, a page saves" : "Its size on a page",
                measures.stream().map(Measure::toString)));
        payers.stream()
                .limit(MOST_PAGES)
                .forEach(payer -> table.add(row(payer.page().route(), knowsSavings ? payer.saving() : payer.size())));
        table.print(out, style);
        if (knowsSavings
                && payers.get(0).saving().rank()
                        > explanation.target().retainedSize().rank() * CLEARLY_MORE) {
            out.println(style.dim(
                            "A page can save more than the whole build. It also loses the code that it loads only for this, and that other pages still need.")
                    + "\n");
        }
        Table idle = new Table(List.of("Of it, not run on", "unused"));
        payers.stream()
                .limit(MOST_PAGES)
                .forEach(payer -> explanation
                        .unusedOn(payer.page())
                        .ifPresent(size ->
                                idle.add(List.of(payer.page().route(), VisitText.shareOf(size, payer.size())))));
        idle.print(out, style);
        if (knowsSavings) {
            holds(explanation.ifLazy().holdsOn(payers.get(0).page()));
        }
        if (payers.size() > MOST_PAGES) {
            out.println("And " + Words.count(payers.size() - MOST_PAGES, "more page") + "; --format json lists all.\n");
        }
        Map<List<Dependency>, List<String>> byChain = new LinkedHashMap<>();
        payers.forEach(payer -> byChain.computeIfAbsent(payer.chain(), unused -> new ArrayList<>())
                .add(payer.page().route()));
        byChain.entrySet().stream()
                .filter(way -> !way.getKey().isEmpty())
                .limit(MOST_CHAINS)
                .forEach(way -> {
                    int others = way.getValue().size() - 1;
                    out.println(
                            style.bold("On " + TerminalText.line(way.getValue().get(0)))
                                    + (others > 0 ? " and " + Words.count(others, "more page") : ""));
                    way.getKey().forEach(edge -> out.println("  " + step(edge)));
                    out.println();
                });
    }

    private void sizes(Explanation explanation, List<Explanation.Route> routes) {
        Bundled target = explanation.target();
        Table table = new Table(row("", measures.stream().map(Measure::toString)));
        table.add(row("Its own size", target.size()));
        if (explanation.gap().isEmpty()) {
            table.add(row("Removing it saves", target.retainedSize()));
        }
        List<Hold> holds = new ArrayList<>();
        for (Explanation.Route route :
                routes.stream().filter(Explanation.Route::isInitial).toList()) {
            List<Hold> held = explanation.ifLazy().holdsIn(route.entry());
            holds.addAll(held);
            table.add(row(
                    "Loading it lazily takes off " + route.entry().name(),
                    held.isEmpty()
                            ? target.retainedSize(route.entry())
                            : explanation.ifLazy().initialSize(route.entry())));
        }
        table.print(out, style);
        holds(holds);
        try {
            (explanation.gap().isEmpty() ? target.retainedSize() : target.size()).require(Measure.PARSED);
        } catch (MissingDataException missing) {
            out.println(style.yellow("Parsed sizes are unknown. " + TerminalText.line(missing.reason())) + "\n");
        }
    }

    private void holds(List<Hold> holds) {
        holds.stream()
                .map(Hold::describe)
                .distinct()
                .forEach(hold -> out.println(
                        style.yellow("A lazy import alone may not take it off. " + TerminalText.line(hold)) + "\n"));
    }

    private void route(Explanation.Route route) {
        String when = route.isInitial() ? " (initial load)" : "";
        out.println(style.bold("From entry " + TerminalText.line(route.entry().name())) + when);
        route.chain().forEach(edge -> out.println("  " + step(edge)));
        out.println(route.chain().isEmpty() ? "  The entry starts with it.\n" : "");
    }

    private void causes(List<Dependency> causes, String aim) {
        if (causes.isEmpty()) {
            return;
        }
        out.println(style.bold("To " + TerminalText.line(aim)
                + (causes.size() == 1 ? ", this import has to go" : ", all these imports have to go")));
        causes.stream().limit(MOST_CAUSES).forEach(edge -> out.println("  " + step(edge)));
        out.println(
                causes.size() > MOST_CAUSES
                        ? "  and " + (causes.size() - MOST_CAUSES) + " more; --format json lists all.\n"
                        : "");
    }

    private String step(Dependency edge) {
        String request = edge.request().isEmpty() ? edge.to().key() : edge.request();
        return TerminalText.line(edge.location().toString())
                + style.dim(edge.kind().isLazy() ? "  lazily imports  " : "  imports  ")
                + TerminalText.line(request);
    }

    private List<String> row(String name, Size size) {
        return row(name, measures.stream().map(measure -> Table.cell(size, measure)));
    }

    private static List<String> row(String name, Stream<String> cells) {
        return Stream.concat(Stream.of(name), cells).toList();
    }
}
