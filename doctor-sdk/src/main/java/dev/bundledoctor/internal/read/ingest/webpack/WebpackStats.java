package dev.bundledoctor.internal.read.ingest.webpack;

import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.TextStore;
import dev.bundledoctor.internal.tools.json.JsonReader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The stats of one compiler, or of several. */
public final class WebpackStats {
    private final RawCompilation top = new RawCompilation();
    private final TextStore store;

    public WebpackStats(TextStore store) {
        this.store = store;
    }

    /** Reads the value of a top-level key. Returns false, and reads nothing, if this reader does not use the key. */
    public boolean read(String key, JsonReader json) throws IOException {
        return new CompilationReader(json, top, store).read(key);
    }

    public boolean hasLists() {
        return top.hasListItems || top.listKeys >= 2;
    }

    public List<BuildFacts> builds() {
        List<BuildFacts> builds = new ArrayList<>();
        Deque<RawCompilation> pending = new ArrayDeque<>(List.of(top));
        while (!pending.isEmpty()) {
            RawCompilation compilation = pending.pop();
            if (compilation.holdsOnlyOtherCompilers()) {
                for (int i = compilation.children.size() - 1; i >= 0; i--) {
                    RawCompilation child = compilation.children.get(i);
                    child.inheritBundler(compilation);
                    pending.push(child);
                }
            } else {
                builds.add(BuildAssembler.assemble(compilation));
            }
        }
        return builds;
    }
}
