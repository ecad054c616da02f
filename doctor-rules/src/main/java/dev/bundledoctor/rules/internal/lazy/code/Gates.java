package dev.bundledoctor.rules.internal.lazy.code;

import dev.bundledoctor.js.Markup;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.SourceFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells whether the conditions around a component's tag keep it off the first screen. */
final class Gates {
    private static final Pattern OVERLAY = Pattern.compile("(?i).*(modal|dialog|drawer|sheet|popover|popup|offcanvas)");
    /** Radix and its kin render these only while the element around them is open. */
    private static final Pattern OVERLAY_CONTENT =
            Pattern.compile(".*(Dialog|Drawer|Sheet|Popover|Menu)\\.?(Content|Portal)");

    /** These hold an overlay's trigger beside its content, as {@code DropdownMenu} and {@code Popover.Root} do. */
    private static final Pattern OVERLAY_ROOT =
            Pattern.compile(".*(Menu|(Dialog|Drawer|Sheet|Popover|Menu)\\w*\\.Root)");

    private static final String OPEN_PROP = "open|isOpen|opened|visible|show";
    private static final String OPEN_ATTRIBUTE =
            "v-model(:(open|visible|show))?|:(open|visible|show|model-value)(\\.sync)?";
    private static final Pattern WAITS_FOR_DATA =
            Pattern.compile("(?i)loading|loaded|ready|pending|success|mounted|\\bdata\\b|\\buser\\b");

    /** How the gates stand on the first screen. */
    enum State {
        /** One of them is closed until a visitor acts. */
        CLOSED,
        /** One of them seems to open when data arrives, which a visit with no access to that data would not see. */
        AWAITS_DATA,
        UNKNOWN
    }

    /** A condition, and the value with which it lets the component render. */
    private record Gate(Node condition, boolean opensOn) {}

    private final FirstValues values;

    Gates(Timing timing) {
        this.values = new FirstValues(timing);
    }

    State around(Code tag) {
        List<Gate> gates = tag.markupAround().isEmpty() ? inScript(tag.node()) : inTemplate(tag);
        if (isInClosedOverlay(tag.node())
                || gates.stream()
                        .anyMatch(
                                gate -> values.isTrue(tag.at(gate.condition())).equals(Optional.of(!gate.opensOn())))) {
            return State.CLOSED;
        }
        return gates.stream()
                        .anyMatch(gate ->
                                WAITS_FOR_DATA.matcher(gate.condition().text()).find())
                ? State.AWAITS_DATA
                : State.UNKNOWN;
    }

    private static List<Gate> inScript(Node tag) {
        List<Gate> gates = new ArrayList<>();
        for (Node outer : Nodes.above(tag).toList()) {
            if (outer.is("binary_expression")
                    && Nodes.isIn(outer, "right", tag)
                    && Nodes.textOf(outer, "operator").matches("&&|\\|\\|")) {
                gates.add(new Gate(outer.field("left").orElseThrow(), Nodes.hasKeyword(outer, "&&")));
            } else if (outer.is("ternary_expression", "if_statement") && !Nodes.isIn(outer, "condition", tag)) {
                gates.add(new Gate(outer.field("condition").orElseThrow(), Nodes.isIn(outer, "consequence", tag)));
            } else if (isContentOf(outer, tag)
                    && (OVERLAY.matcher(Nodes.nameOf(outer)).matches() || isRootAround(outer, tag))
                    && Nodes.valueIn(outer, "keepMounted|forceRender|forceMount")
                            .isEmpty()
                    && outer.descendants()
                            .noneMatch(inner -> Nodes.isElement(inner)
                                    && Nodes.nameOf(inner).endsWith("Trigger")
                                    && Nodes.holds(inner, tag))) {
                Nodes.valueIn(outer, OPEN_PROP).ifPresent(open -> gates.add(new Gate(open, true)));
            } else if (outer.is("statement_block")) {
                outer.children().stream()
                        .filter(earlier -> earlier.endOffset() <= tag.startOffset() && isEarlyReturn(earlier))
                        .forEach(exit ->
                                gates.add(new Gate(exit.field("condition").orElseThrow(), false)));
            }
        }
        return gates;
    }

    private static boolean isRootAround(Node element, Node tag) {
        return OVERLAY_ROOT.matcher(Nodes.nameOf(element)).matches()
                && Nodes.above(tag)
                        .takeWhile(outer -> !outer.equals(element))
                        .filter(outer -> isContentOf(outer, tag)
                                && Nodes.valueIn(outer, "forceMount").isEmpty())
                        .map(Nodes::nameOf)
                        .anyMatch(name -> OVERLAY.matcher(name).matches() || name.matches(".*(Content|Portal)"));
    }

    private static boolean isEarlyReturn(Node statement) {
        return statement.is("if_statement")
                && Nodes.textOf(statement, "consequence").matches("(?s)\\{?\\s*return\\b.*");
    }

    private static boolean isContentOf(Node element, Node tag) {
        return element.is("jsx_element")
                && element.children().stream()
                        .skip(1)
                        .anyMatch(child -> !child.is("jsx_closing_element") && Nodes.holds(child, tag));
    }

    /** An overlay that no prop controls starts closed. */
    private static boolean isInClosedOverlay(Node tag) {
        List<Node> around = Nodes.above(tag)
                .filter(outer -> isContentOf(outer, tag))
                .dropWhile(
                        outer -> !OVERLAY_CONTENT.matcher(Nodes.nameOf(outer)).matches())
                .toList();
        return around.size() > 1
                && around.stream()
                        .allMatch(outer -> Nodes.valueIn(outer, OPEN_PROP + "|defaultOpen|forceMount")
                                .isEmpty());
    }

    private static List<Gate> inTemplate(Code tag) {
        List<Gate> gates = new ArrayList<>();
        List<Markup> around = tag.markupAround();
        for (Markup part : around) {
            conditionOf(part).ifPresent(condition -> gates.add(new Gate(condition, true)));
            if (!part.equals(around.get(0))
                    && OVERLAY.matcher(part.name()).matches()
                    && part.name().contains("-")) {
                part.attribute(OPEN_ATTRIBUTE)
                        .flatMap(Markup.Attribute::code)
                        .ifPresent(open -> gates.add(new Gate(open, true)));
            }
            for (Optional<Markup> earlier = branchBefore(part, tag.file());
                    earlier.isPresent();
                    earlier = branchBefore(earlier.get(), tag.file())) {
                conditionOf(earlier.get()).ifPresent(condition -> gates.add(new Gate(condition, false)));
            }
        }
        return gates;
    }

    private static Optional<Node> conditionOf(Markup part) {
        return part.attribute(part.name().matches("#if|:else") ? "" : "v-if|v-else-if")
                .flatMap(Markup.Attribute::code);
    }

    private static Optional<Markup> branchBefore(Markup part, SourceFile file) {
        return part.name().equals(":else") || part.attribute("v-else(-if)?").isPresent()
                ? file.markup().stream()
                        .filter(other -> other.endOffset() <= part.startOffset())
                        .max(Comparator.comparingInt(Markup::endOffset).thenComparingInt(other -> -other.startOffset()))
                : Optional.empty();
    }
}
