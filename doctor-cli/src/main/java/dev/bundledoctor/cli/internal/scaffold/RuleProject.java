package dev.bundledoctor.cli.internal.scaffold;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.bundledoctor.internal.engine.Console;
import dev.bundledoctor.internal.engine.NewFile;
import dev.bundledoctor.internal.engine.Session;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Writes a Maven project for {@code doctor init rule --maven}, with a copy of the SDK that is running. */
public final class RuleProject {
    private static final String SDK_POM = "/META-INF/maven/dev.bundledoctor/doctor-sdk/pom.xml";
    private static final Pattern LIBRARY = Pattern.compile("(?s) *<dependency>.*?</version>");
    private static final Pattern SHOWN_TO_RULES =
            Pattern.compile("com\\.fasterxml\\.jackson|org\\.(graphstream|jspecify)");

    private RuleProject() {}

    public static void write(String name, Console console) {
        String className = RuleTemplate.className(name);
        Path folder = new NewFile(console.resolve(name)).path();
        Map.of(
                        "pom.xml",
                        resource("pom.xml.template")
                                .replace("SDK_VERSION", Session.version())
                                .replace("SDK_LIBRARIES", libraries())
                                .replace("RULE_NAME", name),
                        ".gitignore",
                        "target/\n",
                        "src/main/java/rules/" + className + ".java",
                        "package rules;\n\n" + RuleTemplate.source(name),
                        "src/test/java/rules/" + className + "Test.java",
                        resource("Test.java.template").replace("CLASS_NAME", className))
                .forEach((path, text) -> new NewFile(folder.resolve(path)).write(text));
        new NewFile(folder.resolve("sdk/doctor-sdk.jar")).copyFrom(Session.sdkJar());
        console.out().print("""
                Wrote the Maven project %1$s, with a rule and its test. Build and try it:
                  mvn -f %1$s package
                  doctor check --rules %1$s/target/%1$s.jar
                To turn it on for everyone, put this in doctor.config.json:
                  { "linter": { "extends": ["%1$s/target/%1$s.jar"], "rules": { "%1$s": "error" } } }
                """.formatted(name));
    }

    /** Maven reads no dependencies out of a jar that it is given by its path. */
    private static String libraries() {
        return LIBRARY.matcher(resource(SDK_POM))
                .results()
                .map(MatchResult::group)
                .map(library -> library + "\n      <scope>"
                        + (SHOWN_TO_RULES.matcher(library).find() ? "provided" : "test")
                        + "</scope>\n    </dependency>")
                .collect(joining("\n"));
    }

    static String resource(String name) {
        try (InputStream in = requireNonNull(RuleProject.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
