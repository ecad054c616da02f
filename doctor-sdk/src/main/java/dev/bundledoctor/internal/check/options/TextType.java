package dev.bundledoctor.internal.check.options;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.json.PlainValues;
import dev.bundledoctor.internal.tools.support.Nearest;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/**
 * A type that the config writes as a single string: an enum, a pattern, a path, or a class with a {@code parse} method.
 */
public sealed interface TextType {
    static Optional<TextType> of(JavaType type) {
        Class<?> raw = type.getRawClass();
        if (raw.isEnum()) {
            return Option.delegateOf(type).isPresent() ? Optional.empty() : Optional.of(new Words(type));
        }
        if (raw == Pattern.class || raw == Path.class) {
            return Optional.of(raw == Path.class ? new File() : new Regex());
        }
        return PlainValues.parserOf(raw).map(Parsed::new);
    }

    /**
     * Reads a value. {@code mistake} makes an error from the end of a sentence, such as " is not a regular expression".
     */
    Object read(JsonNode value, Path folder, Function<String, DoctorException> mistake);

    /** Returns the message that a rule author's constructor or parser threw, to be shown as an error in the config. */
    static String reasonOf(Throwable thrown) {
        return requireNonNullElse(thrown.getMessage(), thrown.toString());
    }

    private static String textOf(JsonNode value, Function<String, DoctorException> mistake) {
        if (!value.isTextual()) {
            throw mistake.apply(Kind.STRING.complaintAbout(value));
        }
        return value.asText();
    }

    /** An enum. Its constants are spelt in lower case with dashes unless annotated, and read in any case. */
    record Words(JavaType type) implements TextType {
        public List<String> all() {
            return Stream.of(type.getRawClass().getEnumConstants())
                    .map(this::spelling)
                    .toList();
        }

        public List<String> aliases() {
            return Stream.of(type.getRawClass().getEnumConstants())
                    .flatMap(this::aliasesOf)
                    .toList();
        }

        public String spelling(Object constant) {
            AnnotatedMember written = Option.describe(type).findJsonValueAccessor();
            if (written != null) {
                written.fixAccess(true);
                return String.valueOf(written.getValue(constant));
            }
            return Optional.ofNullable(fieldOf(constant).getAnnotation(JsonProperty.class))
                    .map(JsonProperty::value)
                    .filter(name -> !name.isEmpty())
                    .orElseGet(() -> plain(constant.toString()));
        }

        @Override
        public Object read(JsonNode value, Path folder, Function<String, DoctorException> mistake) {
            Stream<Function<Object, Stream<String>>> ways = Stream.of(
                    constant -> Stream.of(spelling(constant)),
                    this::aliasesOf,
                    constant -> Stream.of(constant.toString(), ((Enum<?>) constant).name()));
            return ways.<Object>flatMap(way -> Stream.of(type.getRawClass().getEnumConstants())
                            .filter(constant ->
                                    way.apply(constant).map(Words::plain).anyMatch(plain(value.asText())::equals)))
                    .findFirst()
                    .orElseThrow(() -> mistake.apply(
                            " cannot be " + Binding.describe(value) + "." + Nearest.hint(value.asText(), all())));
        }

        private Stream<String> aliasesOf(Object constant) {
            return Stream.ofNullable(fieldOf(constant).getAnnotation(JsonAlias.class))
                    .flatMap(alias -> Stream.of(alias.value()));
        }

        private Field fieldOf(Object constant) {
            return Stream.of(type.getRawClass().getFields())
                    .filter(field -> field.getName().equals(((Enum<?>) constant).name()))
                    .findFirst()
                    .orElseThrow();
        }

        private static String plain(String word) {
            return word.toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** A regular expression. */
    record Regex() implements TextType {
        @Override
        public Object read(JsonNode value, Path folder, Function<String, DoctorException> mistake) {
            try {
                return Pattern.compile(textOf(value, mistake));
            } catch (PatternSyntaxException invalid) {
                throw mistake.apply(" is not a regular expression: " + invalid.getMessage());
            }
        }
    }

    /** A path, relative to the config, with either slash. */
    record File() implements TextType {
        @Override
        public Object read(JsonNode value, Path folder, Function<String, DoctorException> mistake) {
            return LocalPaths.resolve(folder, textOf(value, mistake).replace('\\', '/'))
                    .orElseThrow(() -> mistake.apply(" is " + Binding.describe(value) + ", which is no valid path"));
        }
    }

    /** A type that reads itself from a text or a number. */
    record Parsed(Method parser) implements TextType {
        @Override
        public Object read(JsonNode value, Path folder, Function<String, DoctorException> mistake) {
            if (!value.isTextual() && !value.isNumber()) {
                throw mistake.apply(" must be a text or a number, but is " + Binding.describe(value));
            }
            try {
                parser.setAccessible(true);
                return parser.invoke(
                        null,
                        value.isNumber()
                                ? value.decimalValue().stripTrailingZeros().toPlainString()
                                : value.asText());
            } catch (ReflectiveOperationException | NumberFormatException refused) {
                throw mistake.apply(" is " + Binding.describe(value) + ": "
                        + reasonOf(requireNonNullElse(refused.getCause(), refused)));
            }
        }
    }
}
