package dev.bundledoctor.internal.tools.sourcemap;

import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.internal.tools.json.JsonReader;
import dev.bundledoctor.internal.tools.json.JsonStrings;
import dev.bundledoctor.internal.tools.support.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A source map, plain or indexed. Its mappings stay encoded and are decoded as they are walked. */
public final class SourceMap {
    /** Gets each segment in order. Numbers start at 0; {@code source} is -1 where the output has no origin. */
    public interface Segments {
        void accept(int line, int column, int source, int sourceLine, int sourceColumn);
    }

    private record Section(int line, int column, int firstSource, int sourceCount, ByteBuffer mappings) {}

    /** What is kept of the sources' texts, which are most of a map. */
    private enum Kept {
        NOTHING,
        DIGESTS,
        TEXTS
    }

    private record Content(Optional<String> text, Optional<TextDigest> digest) {
        static final Content NONE = new Content(Optional.empty(), Optional.empty());

        static Content read(JsonReader json, Kept kept) throws IOException {
            if (kept == Kept.TEXTS) {
                return new Content(Optional.ofNullable(json.text()), Optional.empty());
            }
            Optional<byte[]> raw = Optional.ofNullable(json.rawString(Integer.MAX_VALUE));
            return new Content(Optional.empty(), raw.map(JsonStrings::toUtf8).map(TextDigest::of));
        }
    }

    private final List<String> sources = new ArrayList<>();
    private final List<Content> contents = new ArrayList<>();
    private final List<Section> sections = new ArrayList<>();
    private @Nullable String file;

    private SourceMap() {}

    /** Reads a map, and its sources' texts only if {@code withContents}. */
    public static SourceMap read(InputStream in, boolean withContents) throws IOException {
        return read(in, withContents ? Kept.TEXTS : Kept.NOTHING);
    }

    /** Reads a map, and keeps only a {@link #digest} of each source's text. */
    public static SourceMap readWithDigests(InputStream in) throws IOException {
        return read(in, Kept.DIGESTS);
    }

    /** Returns the name of the file that it describes, if it gives one. */
    public Optional<String> file() {
        return Optional.ofNullable(file);
    }

    public List<String> sources() {
        return Collections.unmodifiableList(sources);
    }

    public Optional<String> content(int source) {
        return contents.get(source).text();
    }

    public Optional<TextDigest> digest(int source) {
        return contents.get(source).digest();
    }

    public void forEachSegment(Segments segments) throws IOException {
        for (Section section : sections) {
            segments.accept(section.line(), section.column(), -1, 0, 0);
            Mappings.decode(
                    section.mappings().array(),
                    section.sourceCount(),
                    section.line() == 0 && section.column() == 0 && section.firstSource() == 0
                            ? segments
                            : (line, column, source, sourceLine, sourceColumn) -> segments.accept(
                                    section.line() + line,
                                    line == 0 ? section.column() + column : column,
                                    source < 0 ? -1 : section.firstSource() + source,
                                    sourceLine,
                                    sourceColumn));
        }
    }

    private static SourceMap read(InputStream in, Kept kept) throws IOException {
        JsonReader json = new JsonReader(Encodings.toUtf8(in));
        // A map may start with a line that keeps it from being run as a script.
        if (!json.seekObject(passed -> {})) {
            throw new IOException("it is not JSON");
        }
        return read(json, kept);
    }

    private static SourceMap read(JsonReader json, Kept kept) throws IOException {
        SourceMap map = new SourceMap();
        List<String> names = new ArrayList<>();
        List<Content> texts = new ArrayList<>();
        String root = "";
        byte[] mappings = null;
        boolean isIndexed = false;
        if (!json.enterObject()) {
            throw new IOException("a section has no map");
        }
        for (String key = json.nextKey(); key != null; key = json.nextKey()) {
            switch (key.equals("sourcesContent") && kept == Kept.NOTHING ? "" : key) {
                case "file" -> map.file = json.text();
                case "sourceRoot" -> root = requireNonNullElse(json.text(), "");
                case "sources" -> json.forEach(() -> names.add(requireNonNullElse(json.text(), "")));
                case "sourcesContent" -> json.forEach(() -> texts.add(Content.read(json, kept)));
                case "mappings" -> mappings = json.rawString(Integer.MAX_VALUE);
                case "sections" -> isIndexed = json.forEach(() -> map.readSection(json, kept));
                default -> json.skip();
            }
        }
        if (isIndexed) {
            return map;
        }
        if (mappings == null) {
            throw new IOException("it has no mappings");
        }
        for (int i = 0; i < names.size(); i++) {
            boolean standsAlone = root.isEmpty() || names.get(i).contains("://");
            map.sources.add(standsAlone ? names.get(i) : root + (root.endsWith("/") ? "" : "/") + names.get(i));
            map.contents.add(i < texts.size() ? texts.get(i) : Content.NONE);
        }
        map.sections.add(new Section(0, 0, 0, names.size(), ByteBuffer.wrap(mappings)));
        return map;
    }

    private void readSection(JsonReader json, Kept kept) throws IOException {
        Map<String, Object> offset = Map.of();
        SourceMap inner = null;
        for (String key = json.enterObject() ? json.nextKey() : null; key != null; key = json.nextKey()) {
            switch (key) {
                case "offset" -> offset = json.object();
                case "map" -> inner = read(json, kept);
                default -> json.skip();
            }
        }
        if (inner == null) {
            throw new IOException("a section has no map");
        }
        int line = offset.get("line") instanceof Double number ? number.intValue() : 0;
        int column = offset.get("column") instanceof Double number ? number.intValue() : 0;
        for (Section section : inner.sections) {
            sections.add(new Section(
                    line + section.line(),
                    section.line() == 0 ? column + section.column() : section.column(),
                    sources.size() + section.firstSource(),
                    section.sourceCount(),
                    section.mappings()));
        }
        sources.addAll(inner.sources);
        contents.addAll(inner.contents);
    }
}
