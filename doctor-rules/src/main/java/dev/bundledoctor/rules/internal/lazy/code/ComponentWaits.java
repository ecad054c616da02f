package dev.bundledoctor.rules.internal.lazy.code;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.rules.internal.advice.Expressions;
import dev.bundledoctor.rules.internal.advice.Wins;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds out whether every use of an imported component is a route or stays off the first screen. */
record ComponentWaits(OwnFiles files, Gates gates, Visits visits) {
    /** These clone their child or take its element, which a boundary in between would hide. */
    private static final Pattern INSPECTS_CHILD = Pattern.compile(
            ".*(Tooltip|Trigger|Transition|Fade|Slide|Grow|Zoom|AnimatePresence|Switch|Routes|Tabs|Select|Form\\.Item|ClickAwayListener)");

    private static final int FIRST_WITH_DEFER = 17;
    private static final int FIRST_STANDALONE = 19;

    Optional<List<Wait>> of(Taken taken, List<Code> uses) {
        Flavour flavour = Flavour.of(taken, files);
        List<Code> tags = uses.stream()
                .flatMap(ComponentWaits::tagsFor)
                .filter(use -> use.node()
                                .parent()
                                .filter(tag -> tag.is("jsx_closing_element"))
                                .isEmpty()
                        && !isClosingTag(use))
                .toList();
        List<Optional<Wait>> waits = tags.stream()
                .map(use -> waitOf(taken, use, tags).map(wait -> wait.stuck(obstacle(taken, wait, flavour))))
                .toList();
        return taken.exported().equals("*") || waits.isEmpty() || waits.contains(Optional.<Wait>empty())
                ? Optional.empty()
                : Optional.of(waits.stream().flatMap(Optional::stream).toList());
    }

    /** Vue's {@code components: { List }} only makes the name known to the template. */
    private static Stream<Code> tagsFor(Code use) {
        Node member = use.node().is("shorthand_property_identifier")
                ? use.node()
                : use.node().parent().orElse(use.node());
        boolean isRegistered = !use.file().markup().isEmpty()
                && member.parent()
                        .flatMap(Node::parent)
                        .filter(pair -> Nodes.keyOf(pair).equals("components"))
                        .isPresent();
        List<Code> tags = !isRegistered
                ? List.of()
                : use.file().freeReferences().stream()
                        .filter(free -> free.place() == Reference.Place.MARKUP
                                && free.name()
                                        .replace("-", "")
                                        .equalsIgnoreCase(Nodes.keyOf(member).replace("-", "")))
                        .map(free -> use.at(free.node()))
                        .toList();
        return tags.isEmpty() ? Stream.of(use) : tags.stream();
    }

    private static boolean isClosingTag(Code use) {
        return use.script().source().content().startsWith("</", use.node().startOffset() - 2);
    }

    private static boolean isTag(Code use) {
        return Expressions.isTagName(use.node())
                || use.markupAround().stream()
                        .anyMatch(part -> part.startOffset() + 1 == use.node().startOffset()
                                && !part.name().contains("."));
    }

    private Optional<Wait> waitOf(Taken taken, Code use, List<Code> allUses) {
        Optional<Route> route = Route.showing(use);
        if (route.isPresent()) {
            return Optional.of(Wait.of(Wait.Kind.ROUTE, use, false).on(route.get()));
        }
        Optional<AngularTemplate> template = AngularTemplate.importing(use, files.build());
        if (template.isPresent()) {
            return AngularTemplate.tagOf(taken.origin(), files).stream()
                    .flatMap(tag -> visits.placeBelowFold(tag).stream()
                            .map(place -> Wait.belowFold(use, place)
                                    .stuck(template.get().obstacleToDeferring(tag, taken))))
                    .findFirst();
        }
        boolean isTag = isTag(use);
        // Vue shows an asynchronous component wherever a plain one may go, such as in a table of components.
        boolean isListed = taken.origin().path().endsWith(".vue")
                && (use.node().is("shorthand_property_identifier")
                        || use.node()
                                .parent()
                                .filter(parent -> parent.is("pair", "array", "ternary_expression"))
                                .isPresent());
        if (!isTag && !isListed) {
            return Optional.empty();
        }
        Optional<Boolean> hasRendered = visits.hasRendered(taken.origin(), taken.exported());
        Gates.State state = isTag ? gates.around(use) : Gates.State.UNKNOWN;
        // One file may hold a date picker that the page shows, and one that it never does. Both have the same calendar.
        boolean waits = state == Gates.State.CLOSED
                ? !hasRendered.orElse(false)
                : state == Gates.State.UNKNOWN
                        && hasRendered.equals(Optional.of(false))
                        && (isListed || allUses.stream().anyMatch(visits::isInRunningCode));
        return Optional.of(Wait.of(Wait.Kind.COMPONENT, use, state != Gates.State.CLOSED))
                .filter(unused -> waits)
                .or(() -> Expressions.isTagName(use.node())
                        ? visits.placeBelowFold(taken.origin(), taken.exported())
                                .map(place -> Wait.belowFold(use, place))
                        : Optional.empty());
    }

    private Optional<String> obstacle(Taken taken, Wait wait, Flavour flavour) {
        Node node = wait.use().node();
        boolean isTag = isTag(wait.use());
        if (flavour == Flavour.UNKNOWN) {
            return Optional.of("is of a framework whose lazy form is not known");
        }
        if (flavour == Flavour.ANGULAR) {
            return Optional.of("is a component of an NgModule, which cannot be loaded alone")
                    .filter(unused -> !isStandalone(taken.origin()))
                    .or(() -> Optional.of("needs `@defer`, which came with Angular 17")
                            .filter(unused -> wait.isBelowFold() && !isAngularFrom(FIRST_WITH_DEFER)));
        }
        if (taken.isAlsoAType() && (isTag || flavour != Flavour.VUE || wait.kind() != Wait.Kind.ROUTE)) {
            return Optional.of("is of a name that is also used as a type");
        }
        if (flavour == Flavour.VUE || flavour == Flavour.SVELTE) {
            return wait.use().markupAround().stream()
                    .limit(1)
                    .flatMap(element -> element.attribute(":?ref|bind:this|slot").stream())
                    .findFirst()
                    .map(attribute -> "has `" + attribute.name() + "`, which expects the component at once");
        }
        if (!isTag) {
            boolean hasBoundary =
                    node.parent().filter(parent -> parent.is("jsx_expression")).isPresent()
                            ? Nodes.above(node)
                                    .anyMatch(outer -> Nodes.isElement(outer)
                                            && Nodes.nameOf(outer).matches("Switch|Routes|(React\\.)?Suspense"))
                            : node.parent()
                                            .filter(pair -> Nodes.keyOf(pair).equals("Component"))
                                            .isPresent()
                                    && Nodes.valueIn(
                                                    wait.route()
                                                            .orElseThrow()
                                                            .declaration()
                                                            .node(),
                                                    "lazy")
                                            .isEmpty();
            return Optional.of("is rendered elsewhere, where it needs a Suspense")
                    .filter(unused -> !hasBoundary);
        }
        Node element = Nodes.elementOf(node);
        Optional<Node> parent = Nodes.above(element)
                .filter(outer -> !outer.is(
                        "jsx_expression", "parenthesized_expression", "binary_expression", "ternary_expression"))
                .findFirst()
                .filter(outer -> outer.is("jsx_element"));
        if (parent.filter(outer -> INSPECTS_CHILD.matcher(Nodes.nameOf(outer)).matches()
                        || Nodes.valueIn(outer, "asChild").isPresent())
                .isPresent()) {
            return Optional.of("is a child that its parent looks into");
        }
        if (wait.isBelowFold() && Nodes.valueIn(element, "key").isPresent()) {
            return Optional.of("has a `key`, which would have to move to the element around it");
        }
        return Optional.of("has a `ref` or type arguments, which a lazy component may lose")
                .filter(unused -> Nodes.valueIn(element, "ref").isPresent()
                        || element.text().startsWith("<" + node.text() + "<"));
    }

    /** Since Angular 19, a component is standalone unless it says otherwise. */
    private boolean isStandalone(BundleModule component) {
        String text = OwnFiles.textOf(component);
        return !text.matches("(?s).*standalone\\s*:\\s*false.*")
                && (isAngularFrom(FIRST_STANDALONE) || text.matches("(?s).*standalone\\s*:\\s*true.*"));
    }

    private boolean isAngularFrom(int major) {
        return Wins.shipped(files.build(), "@angular/core")
                .flatMap(BundlePackage::version)
                .filter(version -> version.matches("\\d{1,3}\\..*")
                        && Integer.parseInt(version.substring(0, version.indexOf('.'))) >= major)
                .isPresent();
    }
}
