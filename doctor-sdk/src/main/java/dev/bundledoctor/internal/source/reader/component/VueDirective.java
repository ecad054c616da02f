package dev.bundledoctor.internal.source.reader.component;

import dev.bundledoctor.internal.source.reader.markup.Attribute;
import dev.bundledoctor.internal.source.reader.markup.Span;
import java.util.Map;
import java.util.Optional;

/**
 * An attribute that Vue reads as code, such as {@code v-on:[event].once="handle"} or {@code :title}.
 *
 * @param name its name in full and without {@code v-}: {@code bind} for {@code :title}
 * @param head that name as it is written, such as {@code v-on} or {@code :}
 * @param rest its argument and modifiers
 * @param value its value, unless that is missing or blank
 */
record VueDirective(String name, Span head, Span rest, Optional<Span> value) {
    private static final Map<String, String> SHORTHANDS = Map.of(":", "bind", ".", "bind", "@", "on", "#", "slot");

    static Optional<VueDirective> of(Attribute attribute) {
        Span whole = attribute.name();
        Optional<Span> value = attribute.value().filter(code -> !code.isBlank());
        if (whole.startsWith("v-")) {
            Span head = whole.before(":.");
            Span rest = whole.from(head.end());
            return Optional.of(new VueDirective(
                    head.after("v-").text(), head, rest.startsWith(":") ? rest.after(":") : rest, value));
        }
        Span sign = whole.until(whole.start() + 1);
        return Optional.ofNullable(SHORTHANDS.get(sign.text()))
                .map(name -> new VueDirective(name, sign, whole.from(sign.end()), value));
    }

    Optional<Span> dynamicArgument() {
        int closing = rest.text().lastIndexOf(']');
        return rest.startsWith("[")
                ? Optional.of(rest.after("[").until(closing < 0 ? rest.end() : rest.start() + closing))
                : Optional.empty();
    }

    Optional<Span> staticArgument() {
        return rest.startsWith("[") ? Optional.empty() : Optional.of(rest.before("."));
    }
}
