package dev.bundledoctor.rules.internal.lazy.edit;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Markup;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.rules.internal.advice.Expressions;
import dev.bundledoctor.rules.internal.lazy.code.Code;
import dev.bundledoctor.rules.internal.lazy.code.Flavour;
import dev.bundledoctor.rules.internal.lazy.code.Nodes;
import dev.bundledoctor.rules.internal.lazy.code.Taken;
import dev.bundledoctor.rules.internal.lazy.code.Wait;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Writes the lazy form of a component or a route that each framework has. */
final class LazyComponents {
    private final Changes changes;
    private final Style style;
    private final Helpers helpers;
    private final Set<Node> suspended = new LinkedHashSet<>();
    private final Map<Node, Integer> belowFold = new LinkedHashMap<>();
    private final Map<Js.Import, List<String>> declarations = new LinkedHashMap<>();

    LazyComponents(Changes changes, Helpers helpers) {
        this.changes = changes;
        this.style = changes.style;
        this.helpers = helpers;
    }

    void add(Taken taken, List<Wait> waits, Flavour flavour, boolean isVue2) {
        boolean areProperties = waits.stream()
                .allMatch(wait -> wait.kind() == Wait.Kind.ROUTE
                        && wait.use()
                                .node()
                                .parent()
                                .filter(parent -> parent.is("pair"))
                                .isPresent());
        if (areProperties) {
            waits.forEach(wait -> asRouteLoader(taken, wait.use().node(), flavour));
            return;
        }
        // What waits for scrolling never renders on a server, so it needs nothing of Next.js.
        switch (waits.stream().allMatch(Wait::isBelowFold) ? Flavour.REACT : flavour) {
            case SVELTE -> waits.forEach(wait -> inAwaitBlock(taken, wait.use()));
            case VUE ->
                declare(
                        taken,
                        isVue2 ? "" : helpers.nameFor("vue", "defineAsyncComponent", "defineAsyncComponent"),
                        false,
                        "");
            // Without a component to show meanwhile, Next.js suspends all of the page around it.
            case NEXT ->
                declare(
                        taken,
                        helpers.nameFor("next/dynamic", "default", "dynamic"),
                        false,
                        style.braces("loading: () => null"));
            default -> {
                declare(taken, helpers.nameFor("react", "lazy", "lazy"), true, "");
                waits.stream().filter(wait -> !wait.isBelowFold()).forEach(this::suspend);
            }
        }
        waits.forEach(wait -> wait.height()
                .ifPresent(height -> belowFold.put(Nodes.elementOf(wait.use().node()), height)));
    }

    void write() {
        String all = declarations.values().stream().flatMap(List::stream).collect(joining("\n"))
                + (belowFold.isEmpty()
                        ? ""
                        : WhenNear.declarationIn(changes, helpers)
                                .map("\n\n"::concat)
                                .orElse(""));
        declarations.keySet().stream().limit(1).forEach(statement -> changes.declareAfter(statement, all));
        belowFold.forEach((element, height) -> {
            if (Nodes.above(element).noneMatch(belowFold::containsKey)) {
                new Boundaries(changes)
                        .wrap(element, "<" + WhenNear.NAME + " height={" + height + "}>", "</" + WhenNear.NAME + ">");
            }
        });
        for (Node element : suspended) {
            if (Nodes.above(element).noneMatch(suspended::contains)) {
                String name = helpers.nameFor("react", "Suspense", "Suspense");
                new Boundaries(changes).wrap(element, "<" + name + " fallback={null}>", "</" + name + ">");
            }
        }
    }

    /** A route may use a boundary that its table has. Any other component gets its own, so that the page around it stays. */
    private void suspend(Wait wait) {
        Node use = wait.use().node();
        Node element = Expressions.isTagName(use)
                ? Nodes.elementOf(use)
                : Nodes.above(use)
                        .filter(outer ->
                                Nodes.isElement(outer) && Nodes.nameOf(outer).matches("Switch|Routes"))
                        .findFirst()
                        .orElse(use);
        boolean hasBoundary = Nodes.above(element)
                .filter(Nodes::isElement)
                .limit(wait.kind() == Wait.Kind.ROUTE ? Long.MAX_VALUE : 1)
                .anyMatch(outer -> Nodes.nameOf(outer).endsWith("Suspense"));
        if (!hasBoundary) {
            suspended.add(element);
        }
    }

    private void declare(Taken taken, String maker, boolean needsDefault, String options) {
        String loader = loaderOf(
                taken,
                needsDefault ? value -> "(" + style.braces("default: " + value) + ")" : value -> value,
                taken.exported().equals("default"));
        String head = "const " + taken.binding().local() + " = " + maker;
        String arguments = "() => " + loader + (options.isEmpty() ? "" : ", " + options);
        String line = "\n" + style.indent();
        String code;
        if (maker.isEmpty() || style.fits(head + "(" + arguments + ");")) {
            code = head + (maker.isEmpty() ? arguments : "(" + arguments + ")");
        } else if (loader.contains(".then(") && options.isEmpty()) {
            code = head + "(() =>" + line + loader + style.comma() + "\n)";
        } else {
            code = head + "(" + line + "() => " + loader + (options.isEmpty() ? "" : "," + line + options)
                    + style.comma() + "\n)";
        }
        declarations
                .computeIfAbsent(taken.statement(), unused -> new ArrayList<>())
                .add(style.statement(code));
    }

    private void asRouteLoader(Taken taken, Node use, Flavour flavour) {
        Node pair = use.parent().orElseThrow();
        boolean isDefault = taken.exported().equals("default");
        String key = switch (flavour) {
            case VUE -> Nodes.textOf(pair, "key");
            case ANGULAR -> "loadComponent";
            default -> "lazy";
        };
        String loader = key.equals("lazy")
                ? loaderOf(taken, value -> "(" + style.braces("Component: " + value) + ")", false)
                : loaderOf(taken, value -> value, isDefault);
        String margin = style.marginOf(pair);
        boolean breaks =
                style.before(pair.startOffset()).isEmpty() && !style.fits(margin + key + ": () => " + loader + ",");
        changes.replace(pair, key + ": () =>" + (breaks ? "\n" + margin + style.indent() : " ") + loader);
    }

    /** Of a library, the name is unpacked at once, so that the rest of it can still be shaken out. */
    private String loaderOf(Taken taken, UnaryOperator<String> result, boolean isEnough) {
        String name = taken.exported();
        if (isEnough) {
            return style.call(taken.request());
        }
        return style.call(taken.request())
                + (taken.origin().isOwnCode() || name.equals("default")
                        ? ".then((m) => " + result.apply("m." + name)
                        : ".then((" + style.braces(name) + ") => " + result.apply(name))
                + ")";
    }

    private void inAwaitBlock(Taken taken, Code tag) {
        Markup element = tag.markupAround().get(0);
        String name = taken.binding().local();
        new Boundaries(changes)
                .wrap(
                        element.startOffset(),
                        element.endOffset(),
                        "{#await " + style.call(taken.request()) + " then "
                                + style.braces(taken.exported().equals(name) ? name : taken.exported() + ": " + name)
                                + "}",
                        "{/await}");
    }
}
