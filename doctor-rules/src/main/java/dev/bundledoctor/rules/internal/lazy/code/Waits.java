package dev.bundledoctor.rules.internal.lazy.code;

import dev.bundledoctor.rules.internal.advice.Expressions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tells why the uses of an imported name are not needed on the first screen. */
public final class Waits {
    private final Timing timing;
    private final Visits visits;
    private final ComponentWaits components;

    public Waits(OwnFiles files, Visits visits) {
        this.timing = new Timing(files);
        this.visits = visits;
        this.components = new ComponentWaits(files, new Gates(timing), visits);
    }

    /** Returns nothing if one use may be needed at the start. A name that is unused or only a type gives an empty list. */
    public Optional<List<Wait>> of(Taken taken) {
        return taken.uses()
                .flatMap(uses -> uses.isEmpty()
                        ? Optional.of(List.of())
                        : components.of(taken, uses).or(() -> asActions(taken, uses)));
    }

    private Optional<List<Wait>> asActions(Taken taken, List<Code> uses) {
        List<Wait> waits = new ArrayList<>();
        for (Code use : uses) {
            Optional<Wait> wait = asAction(use);
            if (wait.isEmpty()) {
                return Optional.empty();
            }
            waits.add(wait.get());
        }
        String imported = taken.origin().isOwnCode() ? OwnFiles.textOf(taken.origin()) : "";
        return Optional.of(waits.stream()
                .map(wait -> wait.stuck(wait.function()
                        .flatMap(function -> AwaitPoint.in(
                                        wait.use().at(function),
                                        uses.stream()
                                                .map(Code::node)
                                                .filter(use -> Nodes.isIn(function, "body", use))
                                                .toList())
                                .obstacle(taken.request(), imported))))
                .toList());
    }

    private Optional<Wait> asAction(Code use) {
        List<Code> functions = Nodes.above(use.node())
                .filter(node -> node.isFunction() && Nodes.isIn(node, "body", use.node()))
                .map(use::at)
                .toList();
        Optional<Boolean> hasRun = functions.stream()
                .filter(function -> !runsForEachItem(function))
                .findFirst()
                .flatMap(visits::hasRun);
        boolean isLate = !hasRun.orElse(false) && timing.isLate(use);
        if (!isLate && (hasRun.orElse(true) || isInComponent(use))) {
            return Optional.empty();
        }
        Wait wait = Wait.of(Wait.Kind.ACTION, use, !isLate);
        // Any function that holds the use will do if it waits too. The question is asked of its body, which stands in
        // it.
        return functions.stream()
                .filter(function -> isLate
                        ? timing.isLate(
                                function.at(function.node().field("body").orElseThrow()))
                        : !visits.hasRun(function).orElse(true))
                .filter(timing::mayAwait)
                .findFirst()
                .map(function -> wait.in(function.node()))
                .or(() -> Optional.of(wait.stuck(Optional.of(
                        functions.isEmpty()
                                ? "stands in a template"
                                : "is in a function whose callers may need its result or its order"))));
    }

    /** The callback of {@code items.map(…)} runs with the code around it, unless the list is empty, as it often is for a new visitor. */
    private static boolean runsForEachItem(Code function) {
        return Nodes.callTaking(function.node())
                .filter(call -> Nodes.calleeOf(call).matches("map|flatMap|forEach|filter|find|some|every|reduce|sort"))
                .isPresent();
    }

    /** What a component needs in order to render waits with that component, or not at all. */
    private static boolean isInComponent(Code use) {
        return Expressions.isTagName(use.node())
                || !use.markupAround().isEmpty()
                || use.node().text().matches("use[A-Z].*")
                || Nodes.above(use.node())
                        .anyMatch(outer -> outer.isCall()
                                && Nodes.calleeOf(outer).matches("use\\w*Effect|useMemo|onMounted|onMount|computed"));
    }
}
