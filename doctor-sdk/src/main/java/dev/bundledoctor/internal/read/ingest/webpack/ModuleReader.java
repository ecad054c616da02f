package dev.bundledoctor.internal.read.ingest.webpack;

import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.internal.facts.TextStore;
import dev.bundledoctor.internal.tools.json.JsonReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads modules, wherever they stand, into their compilation's one table. */
final class ModuleReader {
    /**
     * The groups that the stats may filter out without hiding anything that ships. Orphans that were concatenated are
     * listed again as members of their concatenation.
     */
    private static final Set<String> HARMLESS_GROUPS = Set.of("runtime modules", "orphan modules");

    private final JsonReader json;
    private final RawCompilation into;
    private final TextStore store;
    private final ReasonReader reasons;

    private final @Nullable List<String> view;

    /**
     * Creates a reader. {@code view} names the runtimes that the list of modules describes, or is null if they are
     * unknown.
     */
    ModuleReader(JsonReader json, RawCompilation into, TextStore store, @Nullable List<String> view) {
        this.view = view;
        this.json = json;
        this.into = into;
        this.store = store;
        this.reasons = new ReasonReader(json, into);
    }

    /** Reads a module, or a group node with all the modules under it. */
    void read(RawCompilation.Listing listing, Consumer<RawModule> found) throws IOException {
        if (!json.enterObject()) {
            return;
        }
        RawModule module = new RawModule();
        String type = "module";
        boolean hasChildren = false;
        boolean hidesChildren = false;
        for (String key = json.nextKey(); key != null; key = json.nextKey()) {
            switch (key) {
                case "type" -> type = name();
                case "children" -> hasChildren = json.forEach(() -> read(listing, found));
                case "filteredChildren" -> hidesChildren = json.number(0) > 0;
                default -> readField(key, module);
            }
        }
        if (hasChildren || hidesChildren || type.contains("modules")) {
            listing.filtered |= hidesChildren && (hasChildren || !HARMLESS_GROUPS.contains(type));
            return;
        }
        module.identifier = module.identifier.isEmpty() ? module.name : module.identifier;
        if (module.identifier.isEmpty() || module.isRuntime()) {
            return;
        }
        RawModule known = into.modules.putIfAbsent(module.identifier, module);
        if (known != null) {
            known.merge(module);
        }
        found.accept(known != null ? known : module);
    }

    private void readField(String key, RawModule module) throws IOException {
        switch (key) {
            case "identifier" -> module.identifier = name();
            case "name" -> module.name = name();
            case "nameForCondition" -> module.file = json.name();
            case "moduleType" -> module.moduleType = name();
            case "layer" -> module.layer = json.name();
            case "id" -> module.id = json.name();
            case "issuer" -> module.issuer = json.name();
            case "size" -> module.size = Math.max(0, json.number(0));
            case "buildTimeExecuted" -> module.isBuildTimeOnly = json.flag(false);
            case "providedExports" -> module.providedExports = json.names();
            case "optimizationBailout" -> module.bailouts = requireNonNullElse(json.names(), List.of());
            case "usedExports" -> readUsedExports(module);
            case "chunks" -> readChunks(module);
            case "modules" -> readMembers(module);
            case "filteredModules" -> module.membersFiltered |= json.number(0) > 0;
            case "reasons" -> readReasons(module);
            case "filteredReasons" -> into.reasonList.filtered |= json.number(0) > 0;
            case "source" -> readSource(module);
            case "profile" -> readProfile(module);
            // Only the stats that our plugins saved before the record format existed have these two keys.
            case "sourceMap" -> module.codeMap = store.take(json);
            case "loaderMillis" -> module.loaderMillis = json.object();
            default -> json.skip();
        }
    }

    /**
     * Reads a module's reasons, unless they were already read for the same runtimes. Most of a stats file is repeated
     * reasons, which differ only between runtimes, in which of them are active.
     */
    private void readReasons(RawModule module) throws IOException {
        RawModule known = into.modules.get(module.identifier);
        if (view != null && known != null && view.equals(known.reasonsView)) {
            json.skip();
        } else {
            into.reasonList.present |= reasons.readInto(module);
            module.reasonsView = module.reasons.isEmpty() ? null : view;
        }
    }

    private void readProfile(RawModule module) throws IOException {
        for (String key = json.enterObject() ? json.nextKey() : null; key != null; key = json.nextKey()) {
            if (key.equals("building")) {
                module.profiledMillis = json.number(-1);
            } else {
                json.skip();
            }
        }
    }

    private void readChunks(RawModule module) throws IOException {
        List<String> chunks = json.names();
        if (chunks != null) {
            module.chunks = chunks;
            into.modulesNameTheirChunks |= !chunks.isEmpty();
        }
    }

    private void readMembers(RawModule module) throws IOException {
        RawCompilation.Listing listing = new RawCompilation.Listing();
        List<RawModule> members = new ArrayList<>();
        json.forEach(() -> read(listing, members::add));
        module.members = members;
        module.membersFiltered |= listing.filtered;
    }

    private void readUsedExports(RawModule module) throws IOException {
        if (json.atArray()) {
            module.usedExports = json.names();
            return;
        }
        Object used = json.tree();
        module.usesAllExports = Boolean.TRUE.equals(used);
        module.usedExports = Boolean.FALSE.equals(used) ? List.of() : null;
    }

    private void readSource(RawModule module) throws IOException {
        RawModule known = into.modules.get(module.identifier);
        if (known != null && known.code != null) {
            json.skip();
        } else {
            module.code = store.take(json);
        }
    }

    private String name() throws IOException {
        return requireNonNullElse(json.name(), "");
    }
}
