package dev.bundledoctor.internal.tools.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bundledoctor.internal.tools.support.Encodings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Pulls values from UTF-8 JSON. A value of another type than the one asked for is passed over and reads as absent,
 * because the same key has different types in different bundlers' versions.
 */
public final class JsonReader {
    private static final int WINDOW_BYTES = 1 << 17;
    private static final int MAX_LITERAL_BYTES = 400;

    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][+-]?\\d+)?");

    /** Reads one element of an array. */
    public interface Element {
        void read() throws IOException;
    }

    final ByteScanner bytes;

    private final StringPool pool = new StringPool();
    private final KeyHistory history;
    private int depth;
    private boolean atFirstMember;
    private boolean hasMetBadBytes;

    public JsonReader(InputStream in) {
        this(in, WINDOW_BYTES);
    }

    JsonReader(InputStream in, int windowBytes) {
        this.bytes = new ByteScanner(in, windowBytes);
        this.history = new KeyHistory(bytes);
    }

    public static JsonReader of(byte[] json) {
        return new JsonReader(new ByteArrayInputStream(json), Math.min(WINDOW_BYTES, json.length + 1));
    }

    /** Passes text outside any value, up to the next opening brace. Returns false at the end of the input. */
    public boolean seekObject(IntConsumer passed) throws IOException {
        depth = 0;
        for (int next = bytes.peek(); next >= 0; next = bytes.peek()) {
            if (next == '{') {
                return true;
            }
            passed.accept(next);
            bytes.position++;
        }
        return false;
    }

    public long offset() {
        return bytes.offset();
    }

    /** Tells whether a string that was read held bytes that are not UTF-8. */
    public boolean hasMetBadBytes() {
        return hasMetBadBytes;
    }

    public boolean atObject() throws IOException {
        return bytes.peekToken() == '{';
    }

    public boolean atArray() throws IOException {
        return bytes.peekToken() == '[';
    }

    /** Enters an object, whose members {@link #nextKey} then gives; passes over any other value. */
    public boolean enterObject() throws IOException {
        return enter('{');
    }

    /** Returns the next key, whose value must then be read, or null after the last one. */
    public @Nullable String nextKey() throws IOException {
        String likely = history.takeLikelyKey(depth, atFirstMember);
        if (likely != null) {
            atFirstMember = false;
            return likely;
        }
        long start = offset();
        boolean isFirst = atFirstMember;
        String key = parseKey(isFirst);
        return key == null ? null : history.keyRead(depth, key, start, isFirst);
    }

    /** Reads the next key as {@link #nextKey} does, but neither consults nor updates the history of keys. */
    @Nullable
    String parseKey(boolean isFirst) throws IOException {
        atFirstMember = isFirst;
        if (!nextMember('}')) {
            return null;
        }
        if (bytes.peekToken() != '"') {
            throw bytes.malformed("a key in quotes");
        }
        String key = pooled();
        if (bytes.peekToken() != ':') {
            throw bytes.malformed("a colon");
        }
        bytes.position++;
        if (bytes.peek() == ' ') {
            bytes.position++;
        }
        return key;
    }

    /** Reads each element of an array. Returns false for any other value. */
    public boolean forEach(Element element) throws IOException {
        if (!enter('[')) {
            return false;
        }
        while (nextMember(']')) {
            element.read();
        }
        return true;
    }

    /** Reads a string or a number as pooled text, for values that are likely to be repeated. */
    public @Nullable String name() throws IOException {
        return scalar(true);
    }

    /** Reads a string or a number. */
    public @Nullable String text() throws IOException {
        return scalar(false);
    }

    /** Reads the strings and numbers of an array; null for any other value. */
    public @Nullable List<String> names() throws IOException {
        List<String> names = new ArrayList<>();
        boolean isArray = forEach(() -> {
            String name = name();
            if (name != null) {
                names.add(name);
            }
        });
        return isArray ? List.copyOf(names) : null;
    }

    /** Reads a string without decoding it; null for any other value, or one longer than {@code mostBytes}. */
    public byte @Nullable [] rawString(int mostBytes) throws IOException {
        if (bytes.peekToken() != '"') {
            skip();
            return null;
        }
        bytes.position++;
        int end = bytes.loadString(Math.min(mostBytes, ByteScanner.MAX_STRING_BYTES));
        if (end < 0) {
            bytes.skipString();
            return null;
        }
        byte[] raw = Arrays.copyOfRange(bytes.window, bytes.position, end);
        bytes.position = end + 1;
        return raw;
    }

    /** Reads a number, rounded. */
    public long number(long otherwise) throws IOException {
        bytes.peekToken();
        long small = bytes.takeSmallInteger();
        if (small >= 0) {
            return small;
        }
        String text = text();
        return text != null && isNumber(text) ? Math.round(Double.parseDouble(text)) : otherwise;
    }

    public boolean flag(boolean otherwise) throws IOException {
        int first = bytes.peekToken();
        skip();
        return first == 't' || (first != 'f' && otherwise);
    }

    /** Passes over a value quickly: inside an object or array, only quotes and brackets are checked. */
    public void skip() throws IOException {
        if (history.takeRepeatedValue()) {
            return;
        }
        int first = bytes.peekToken();
        if (first == '"') {
            bytes.position++;
            bytes.skipString();
        } else if (first == '{' || first == '[') {
            bytes.skipContainer(depth);
        } else if (!bytes.takeWord() && !bytes.takeInteger()) {
            literal();
        }
    }

    /** Passes over a value and checks its syntax, for text that may not be JSON at all. */
    public void skipChecked() throws IOException {
        if (atArray()) {
            forEach(this::skipChecked);
        } else if (enterObject()) {
            while (nextKey() != null) {
                skipChecked();
            }
        }
    }

    /** Reads any value as unmodifiable maps and lists, strings, numbers and booleans. Nulls are left out. */
    public @Nullable Object tree() throws IOException {
        int first = bytes.peekToken();
        if (first == '{') {
            return object();
        }
        if (first == '[') {
            List<Object> elements = new ArrayList<>();
            forEach(() -> Optional.ofNullable(tree()).ifPresent(elements::add));
            return List.copyOf(elements);
        }
        if (first == '"') {
            return string();
        }
        long small = bytes.takeSmallInteger();
        if (small >= 0) {
            return (double) small;
        }
        String literal = literal();
        return switch (literal) {
            case "null" -> null;
            case "true", "false" -> Boolean.valueOf(literal);
            default -> Double.valueOf(literal);
        };
    }

    /** Reads an object as {@link #tree} does; any other value reads as an empty one. */
    public Map<String, Object> object() throws IOException {
        Map<String, Object> members = new LinkedHashMap<>();
        if (enterObject()) {
            for (String key = nextKey(); key != null; key = nextKey()) {
                Object value = tree();
                if (value != null) {
                    members.put(key, value);
                }
            }
        }
        return Collections.unmodifiableMap(members);
    }

    private boolean enter(char opening) throws IOException {
        if (bytes.peekToken() != opening) {
            skip();
            return false;
        }
        if (++depth > ByteScanner.MAX_DEPTH) {
            throw bytes.tooDeep();
        }
        bytes.position++;
        atFirstMember = true;
        return true;
    }

    private boolean nextMember(char closing) throws IOException {
        int next = bytes.peekToken();
        boolean first = atFirstMember;
        atFirstMember = false;
        if (next == closing) {
            bytes.position++;
            depth--;
            return false;
        }
        if (!first) {
            if (next != ',') {
                throw bytes.malformed("a comma or " + closing);
            }
            bytes.position++;
        }
        return true;
    }

    private @Nullable String scalar(boolean pooled) throws IOException {
        String text = history.takeRepeatedText();
        if (text == null) {
            long start = offset();
            text = parseScalar(pooled);
            history.textRead(start, text);
        }
        return text;
    }

    private @Nullable String parseScalar(boolean pooled) throws IOException {
        int first = bytes.peekToken();
        if (first == '"') {
            return pooled ? pooled() : string();
        }
        if (first == '-' || (first >= '0' && first <= '9')) {
            return literal();
        }
        skip();
        return null;
    }

    private String pooled() throws IOException {
        int start = bytes.takeString();
        int known = pool.size();
        String text = pool.get(bytes.window, start, bytes.position - 1);
        if (pool.size() > known) {
            checkBytes(text, start);
        }
        return text;
    }

    private String string() throws IOException {
        int start = bytes.takeString();
        String text = JsonStrings.decode(bytes.window, start, bytes.position - 1);
        checkBytes(text, start);
        return text;
    }

    private void checkBytes(String text, int start) {
        hasMetBadBytes |=
                text.indexOf(Encodings.REPLACEMENT) >= 0 && !Encodings.isUtf8(bytes.window, start, bytes.position - 1);
    }

    private String literal() throws IOException {
        return switch (bytes.peek()) {
            case 't' -> word("true");
            case 'f' -> word("false");
            case 'n' -> word("null");
            default -> digits();
        };
    }

    private String word(String word) throws IOException {
        for (int at = 0; at < word.length(); at++) {
            if (bytes.peek() != word.charAt(at)) {
                throw bytes.peek() < 0 ? bytes.cutShort() : bytes.malformed("a value");
            }
            bytes.position++;
        }
        return word;
    }

    private String digits() throws IOException {
        int start = bytes.position;
        if (bytes.takeInteger()) {
            return new String(bytes.window, start, bytes.position - start, ISO_8859_1);
        }

        StringBuilder digits = new StringBuilder();
        while (digits.length() < MAX_LITERAL_BYTES && "0123456789+-.eE".indexOf(bytes.peek()) >= 0) {
            digits.append((char) bytes.window[bytes.position++]);
        }
        String number = digits.toString();
        if (!isNumber(number)) {
            throw bytes.peek() < 0 ? bytes.cutShort() : bytes.malformed("a value");
        }
        return number;
    }

    private static boolean isNumber(String text) {
        return isDigits(text) || NUMBER.matcher(text).matches();
    }

    private static boolean isDigits(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) < '0' || text.charAt(at) > '9') {
                return false;
            }
        }
        return !text.isEmpty();
    }
}
