package dev.bundledoctor.internal.read.ingest.webpack;

import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.internal.tools.json.JsonReader;
import dev.bundledoctor.internal.tools.json.LikeObjects;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads modules' reasons. Reasons are most of a stats file, and most differ from the previous reason only in their
 * position.
 */
final class ReasonReader implements LikeObjects.Members {
    private final JsonReader json;
    private final RawCompilation into;
    private final LikeObjects reasons;

    private RawModule module = new RawModule();
    private @Nullable String importer;
    private @Nullable String resolvedImporter;
    private @Nullable String loc;
    private String type = "";
    private String request = "";
    private boolean isActive = true;
    private boolean isGroup;

    ReasonReader(JsonReader json, RawCompilation into) {
        this.json = json;
        this.into = into;
        this.reasons = new LikeObjects(json, this);
    }

    /** Reads a list of reasons, or of groups of them. Returns false for any other value. */
    boolean readInto(RawModule target) throws IOException {
        module = target;
        return json.forEach(this::readReason);
    }

    private void readReason() throws IOException {
        if (reasons.read() && !isGroup) {
            String from = resolvedImporter != null ? resolvedImporter : importer;
            String entryName = from == null && loc != null ? loc : "";
            module.addReason(
                    new RawModule.Reason(from, resolvedImporter != null, type, request, isActive, entryName),
                    RawLoc.parse(loc));
        }
    }

    @Override
    public void read(String key) throws IOException {
        switch (key) {
            case "moduleIdentifier" -> importer = json.name();
            case "resolvedModuleIdentifier" -> resolvedImporter = json.name();
            case "type" -> type = requireNonNullElse(json.name(), "");
            case "userRequest" -> request = requireNonNullElse(json.name(), "");
            case "loc" -> loc = json.text();
            case "active" -> isActive = json.flag(true);
            case "children" -> isGroup = new ReasonReader(json, into).readInto(module);
            case "filteredChildren" -> into.reasonList.filtered |= json.number(0) > 0;
            default -> json.skip();
        }
    }

    @Override
    public void drop(String key) {
        switch (key) {
            case "moduleIdentifier" -> importer = null;
            case "resolvedModuleIdentifier" -> resolvedImporter = null;
            case "type" -> type = "";
            case "userRequest" -> request = "";
            case "loc" -> loc = null;
            case "active" -> isActive = true;
            case "children" -> isGroup = false;
            default -> {}
        }
    }
}
