package dev.bundledoctor.cli.internal.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bundledoctor.rule.Rule;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** The rules of {@code doctor-rules}. */
public final class BuiltInRules {
    public static final List<Rule<?>> ALL = load();

    private BuiltInRules() {}

    /** Reads the one service file; a {@code ServiceLoader} would open every jar to look for more. */
    private static List<Rule<?>> load() {
        try (InputStream services =
                requireNonNull(BuiltInRules.class.getResourceAsStream("/META-INF/services/" + Rule.class.getName()))) {
            List<Rule<?>> rules = new ArrayList<>();
            for (String name :
                    new String(services.readAllBytes(), UTF_8).lines().toList()) {
                rules.add(Class.forName(name)
                        .asSubclass(Rule.class)
                        .getConstructor()
                        .newInstance());
            }
            return List.copyOf(rules);
        } catch (IOException | ReflectiveOperationException broken) {
            throw new IllegalStateException("The built-in rules cannot be loaded.", broken);
        }
    }
}
