package dev.bundledoctor.internal.check.options;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.json.PlainValues;
import dev.bundledoctor.internal.tools.support.Encodings;
import dev.bundledoctor.internal.tools.support.Failures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A piece of JSON that a person wrote, which knows its place.
 *
 * @param pointer where it stands in its source
 */
public record Written(JsonNode json, Source source, JsonPointer pointer) {
    private static final long MAX_FILE_BYTES = 64_000_000;

    /**
     * Where JSON came from.
     *
     * @param file the name that messages start with; null for what is no file
     * @param folder what paths in it are relative to
     */
    public record Source(@Nullable String file, String text, Path folder) {}

    public static Written inFile(Path file, String name) {
        try {
            if (Files.size(file) > MAX_FILE_BYTES) {
                throw new DoctorException(name + " is larger than the limit of 64 MB. Is it the right file?");
            }
            String text = Encodings.decode(Files.readAllBytes(file));
            return new Written(parse(text, name), new Source(name, text, file.resolveSibling("")), JsonPointer.empty());
        } catch (IOException failure) {
            throw new DoctorException("Cannot read " + name + ": " + Failures.describe(failure) + ".", failure);
        }
    }

    public static Written inText(String text, String name, Path folder) {
        return new Written(parse(text, name), new Source(null, text, folder), JsonPointer.empty());
    }

    /** Wraps values that a program passes in, and that come from no file. */
    public static Written of(Map<String, ?> values, Path folder) {
        return inText(PlainValues.textOf(values), "The setting", folder);
    }

    public Written at(JsonPointer inner) {
        return new Written(json.at(inner), source, pointer.append(inner));
    }

    public Written member(String key) {
        return at(JsonPointer.empty().appendProperty(key));
    }

    public Written item(int index) {
        return at(JsonPointer.empty().appendIndex(index));
    }

    /** Returns an error that starts with this piece's file and line. */
    public DoctorException mistake(String message) {
        return new DoctorException(source.file() == null ? message : source.file() + ":" + line() + ": " + message);
    }

    /** Finds this piece's line by parsing the text again. Jackson's tree keeps no lines, and only errors need them. */
    private int line() {
        try (JsonParser parser = OptionMapper.MAPPER.createParser(source.text())) {
            while (parser.nextToken() != null) {
                if (parser.getParsingContext().pathAsPointer().equals(pointer)) {
                    return parser.currentTokenLocation().getLineNr();
                }
            }
            return 1;
        } catch (IOException parsedBefore) {
            throw new UncheckedIOException(parsedBefore);
        }
    }

    private static JsonNode parse(String text, String name) {
        try (JsonParser parser = OptionMapper.MAPPER.createParser(text)) {
            JsonNode json = OptionMapper.MAPPER.readTree(parser);
            if (json == null) {
                throw new DoctorException(name + " is empty. It must hold at least { }.");
            }
            if (parser.nextToken() != null) {
                throw new DoctorException(
                        name + ":" + parser.currentLocation().getLineNr() + ": there is more after the JSON ends.");
            }
            return json;
        } catch (JsonProcessingException mistake) {
            String place = mistake.getLocation() == null
                    ? ""
                    : ":" + mistake.getLocation().getLineNr() + ":"
                            + mistake.getLocation().getColumnNr();
            String reason = mistake.getOriginalMessage()
                    .replaceFirst(" \\((start marker|for \\w+ starting) at .*|: enable `.*", "");
            throw new DoctorException(name + place + " is not valid JSON: " + reason + ".", mistake);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }
}
