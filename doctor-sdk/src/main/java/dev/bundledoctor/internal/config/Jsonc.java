package dev.bundledoctor.internal.config;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.support.Encodings;
import dev.bundledoctor.internal.support.Failures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads JSON as people write it: with comments, trailing commas, and a JavaScript config's quotes and bare keys. */
public final class Jsonc {
    private static final long MAX_FILE_BYTES = 64_000_000;
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private Jsonc() {}

    public static @Nullable Object read(Path file, String name) {
        try {
            if (Files.size(file) > MAX_FILE_BYTES) {
                throw new DoctorException(name + " is larger than the limit of 64 MB. Is it the right file?");
            }
            return parse(Encodings.decode(Files.readAllBytes(file)), name);
        } catch (IOException failure) {
            throw new DoctorException("Cannot read " + name + ": " + Failures.describe(failure) + ".", failure);
        }
    }

    public static @Nullable Object parse(String text, String name) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            if (parser.nextToken() == null) {
                throw new DoctorException(name + " is empty. It must hold at least { }.");
            }
            Object value = value(parser);
            if (parser.nextToken() != null) {
                throw new DoctorException(
                        name + ":" + parser.currentLocation().getLineNr() + ": there is more after the JSON ends.");
            }
            return value;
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

    private static @Nullable Object value(JsonParser parser) throws IOException {
        if (parser.isExpectedStartObjectToken()) {
            Map<String, @Nullable Object> members = new LinkedHashMap<>();
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                parser.nextToken();
                members.put(key, value(parser));
            }
            return members;
        }
        if (parser.isExpectedStartArrayToken()) {
            List<@Nullable Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(parser));
            }
            return items;
        }
        JsonToken token = parser.currentToken();
        if (token.isNumeric()) {
            return parser.getNumberValue();
        }
        if (token.isBoolean()) {
            return parser.getBooleanValue();
        }
        return token == JsonToken.VALUE_NULL ? null : parser.getText();
    }
}
