package dev.bundledoctor.internal.attribution;

import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.tools.lexer.JsLexer;
import dev.bundledoctor.internal.tools.sourcemap.SourceRuns;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the start of a compiled component, which its source map leaves out. Vue's compiler writes a template's static
 * parts above the script, and the pictures that they show come before those. The map makes all of that seem to be the
 * last token of the module before.
 */
final class ComponentHeads {
    private static final Set<String> COMPONENT_EXTENSIONS = Set.of("vue", "svelte");

    private final BuildFacts build;
    private final byte[] code;
    private final SourceRuns runs;
    private final MappedRegions mapped;

    ComponentHeads(BuildFacts build, byte[] code, SourceRuns runs, MappedRegions mapped) {
        this.build = build;
        this.code = code;
        this.runs = runs;
        this.mapped = mapped;
    }

    /** Returns where the head of the next run's component starts within a run, or the run's end if it holds none. */
    int startIn(int run, int from, Set<Integer> members) {
        int end = runs.end(run);
        boolean isUnmapped = runs.origin(run) < 0 && run > 0;
        if (end - from < SourceRuns.LEAST_TAIL_BYTES || run + 1 == runs.count() || !(isUnmapped || runs.isTail(run))) {
            return end;
        }
        int before = mapped.moduleOf(runs.origin(isUnmapped ? run - 1 : run), members);
        int after = mapped.moduleOf(runs.origin(run + 1), members);
        boolean startsComponent = before != Layout.NOBODY
                && after != Layout.NOBODY
                && !pathOf(before).equals(pathOf(after))
                && COMPONENT_EXTENSIONS.contains(SlashPaths.extension(pathOf(after)));
        return startsComponent ? endOfOpenStatement(from, end, isUnmapped && code[from - 1] == ';') : end;
    }

    /** Shares out the head that starts at {@code from}, and returns how many of its bytes are the component's own. */
    int share(int run, int from, Set<Integer> members, Layout.Builder places) {
        int end = runs.end(run);
        int component = mapped.moduleOf(runs.origin(run + 1), members);
        int own = end - from;
        JsLexer lexer = new JsLexer(code, from, end);
        while (lexer.next() != JsLexer.END) {
            int length = lexer.end - lexer.start;
            boolean isDataUrl =
                    length >= SourceRuns.LEAST_TAIL_BYTES && lexer.text().startsWith("data:", 1);
            Optional<Integer> file = isDataUrl ? mapped.inlinedFileOf(component, length, members) : Optional.empty();
            if (file.isPresent()) {
                mapped.giveFound(List.of(file.get()), length, true);
                places.add(lexer.start, component);
                places.add(lexer.end, file.get());
                own -= length;
            }
        }
        places.add(end, component);
        return own;
    }

    /**
     * Returns the end of the top-level statement or declarator that is open at {@code from}, or else {@code limit}.
     *
     * @param mayHaveEnded whether a statement ends just before {@code from}, which may be one inside a function
     */
    private int endOfOpenStatement(int from, int limit, boolean mayHaveEnded) {
        JsLexer lexer = new JsLexer(code, from, limit);
        int depth = 0;
        int least = 0;
        int end = mayHaveEnded ? from : limit;
        boolean closedBody = false;
        while (lexer.next() != JsLexer.END) {
            if (end == limit && depth == least && closedBody && lexer.kind == JsLexer.WORD) {
                end = lexer.start;
            }
            depth += "([{".indexOf(lexer.kind) >= 0 ? 1 : ")]}".indexOf(lexer.kind) >= 0 ? -1 : 0;
            closedBody = lexer.kind == '}';
            if (depth < least) {
                least = depth;
                end = limit;
            } else if (end == limit && depth == least && (lexer.kind == ';' || lexer.kind == ',')) {
                end = lexer.end;
            }
        }
        return end;
    }

    private String pathOf(int module) {
        return build.modules().get(module).path();
    }
}
