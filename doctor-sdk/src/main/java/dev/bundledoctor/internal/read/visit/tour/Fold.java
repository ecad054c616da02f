package dev.bundledoctor.internal.read.visit.tour;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.graph.UnusedCode;
import dev.bundledoctor.internal.facts.FarComponent;
import dev.bundledoctor.internal.read.visit.BuiltFiles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What lies below a page's first screen. */
final class Fold {
    /**
     * Gives the tag or the function's text, and the place, of each component that could wait until a visitor scrolls to it. Every
     * instance of it starts half a screen below the first. It has little text, which a search of the page would miss, and no link
     * leads into it. It is no part of a form, and a {@code div} may stand in its place.
     */
    static final String FAR_COMPONENTS = """
    (() => {
      const linked = [...document.links].map((link) => link.hash && document.getElementById(link.hash.slice(1))).filter(Boolean);
      const lettersIn = (node) => node.nodeType === 3 ? node.data.trim().length
        : node.nodeType !== 1 || node.localName === 'svg' || !node.checkVisibility() ? 0
        : [...node.childNodes].reduce((sum, child) => sum + lettersIn(child), 0);
      const heightIfFar = (element) => {
        const box = element?.nodeType === 1 && element.getBoundingClientRect();
        return box && box.top + scrollY >= innerHeight * 1.5 && /^(div|section|main|article|aside)$|-/.test(element.parentElement.localName)
          && !element.closest('form') && !linked.some((target) => element.contains(target)) && lettersIn(element) <= 200
          ? Math.round(box.height) : 0;
      };
      const shifts = new PerformanceObserver(() => {});
      shifts.observe({ type: 'layout-shift', buffered: true });
      const moved = shifts.takeRecords().flatMap((shift) => shift.sources).filter((source) => source.node?.nodeType === 1 && source.previousRect.height > 0);
      const wasPushed = (element) => moved.some(({ node, previousRect }) => node.contains(element)
        && previousRect.top + element.getBoundingClientRect().top - node.getBoundingClientRect().top < innerHeight + 200);
      const heights = new Map();
      const elements = new Map();
      const note = (component, element) => {
        if (!elements.has(component)) elements.set(component, element);
        if (heights.get(component) !== 0) heights.set(component, Math.min(heights.get(component) ?? Infinity, heightIfFar(element)));
      };
      const nodesOf = (fiber) => {
        let nodes = [];
        for (let child = fiber.child; child; child = child.sibling) nodes = nodes.concat(nodesOf(child));
        const render = fiber.type?.prototype?.render ?? fiber.type?.render ?? fiber.type;
        if (typeof render === 'function') note(render, nodes.length === 1 ? nodes[0] : null);
        return fiber.stateNode instanceof Node ? [fiber.stateNode] : nodes;
      };
      const fiberOf = (element) => element?.[Object.keys(element).find((key) => /^__react(Fiber|InternalInstance)\\$/.test(key))];
      const roots = new Set();
      for (const element of document.querySelectorAll('*')) {
        if (element.localName.includes('-') && '__ngContext__' in element) note(element.localName, element);
        let fiber = !fiberOf(element.parentElement) && fiberOf(element);
        while (fiber?.return) fiber = fiber.return;
        if (fiber?.stateNode?.current) roots.add(fiber.stateNode.current);
      }
      roots.forEach(nodesOf);
      return [...heights].filter(([, height]) => height > 0).slice(0, 100)
        .map(([component, height]) => ({ [typeof component === 'string' ? 'tag' : 'code']: String(component), height, pushed: wasPushed(elements.get(component)) }));
    })()
    """;

    /** Scrolls a screen at a time through all that can scroll, and tells whether anything could. An endless list stops at twenty. */
    static final String SCROLL = """
    (async () => {
      const panes = [...document.querySelectorAll('*')].filter((pane) => pane.scrollHeight > pane.clientHeight * 1.2
        && pane.clientHeight > innerHeight / 2 && (pane === document.scrollingElement || /auto|scroll/.test(getComputedStyle(pane).overflowY)));
      for (const pane of panes) {
        for (let screens = 1; screens <= 20 && screens * pane.clientHeight < pane.scrollHeight; screens++) {
          pane.scrollTo({ top: screens * pane.clientHeight, behavior: 'instant' });
          await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(done, 30))));
        }
      }
      return panes.length > 0;
    })()
    """;

    private Fold() {}

    /** Finds the functions that {@link #FAR_COMPONENTS} gave in the files that the page fetched. */
    static List<FarComponent> among(JsonNode found, List<String> fetched, BuiltFiles files) {
        Map<String, String> texts = new HashMap<>();
        return found.valueStream()
                .flatMap(component -> {
                    UnusedCode.Place place = new UnusedCode.Place(
                            component.path("height").asInt(),
                            component.path("pushed").asBoolean());
                    if (component.has("tag")) {
                        return Stream.of(new FarComponent(component.path("tag").asText(), "", 0, 0, place));
                    }
                    // With one character for each byte, an index in the text is an offset in the file.
                    String code = new String(component.path("code").asText().getBytes(UTF_8), ISO_8859_1);
                    return fetched.stream()
                            .filter(name -> !name.endsWith(".css"))
                            .flatMap(name -> {
                                String text =
                                        texts.computeIfAbsent(name, unused -> new String(files.read(name), ISO_8859_1));
                                int start = text.indexOf(code);
                                return start < 0 || text.indexOf(code, start + 1) >= 0
                                        ? Stream.empty()
                                        : Stream.of(new FarComponent("", name, start, start + code.length(), place));
                            });
                })
                .toList();
    }
}
