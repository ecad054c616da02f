package dev.bundledoctor.internal.check.options;

import dev.bundledoctor.internal.tools.json.PlainValues;
import java.util.Map;
import java.util.Optional;

/**
 * The options of a rule that has no Java record for them, such as one in JavaScript. That rule merges the two itself.
 *
 * @param defaultsJson what the rule says that they are. It stays text, as most runs never look into it and need not load Jackson.
 * @param given what the user wrote, as maps, lists, texts, numbers and booleans
 */
public record FreeOptions(String defaultsJson, Optional<Object> given) {
    public Map<?, ?> defaults() {
        return PlainValues.parse(defaultsJson) instanceof Map<?, ?> members ? members : Map.of();
    }

    FreeOptions with(Written options) {
        return new FreeOptions(defaultsJson, Optional.ofNullable(PlainValues.of(options.json())));
    }
}
