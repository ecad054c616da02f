package dev.bundledoctor.internal.check.rules;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.rule.Rule;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLClassLoader;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The parent class loader of every rule jar. It exposes only the JDK and the SDK's API, so a jar may bring any version
 * of any other library. Our Jackson is exposed to a jar that brings none.
 */
final class ApiOnlyLoader extends ClassLoader {
    private static final Pattern SHARED = Pattern.compile(
            "dev\\.bundledoctor\\.((graph|rule|js|testing)\\..*|BundleDoctor)|org\\.(graphstream|jspecify)\\..*");
    private static final String JACKSON = "com.fasterxml.jackson.";
    private static final String ANNOTATIONS_VERSION =
            "META-INF/maven/com.fasterxml.jackson.core/jackson-annotations/pom.properties";

    private final Lazy<Set<String>> sharedJackson;

    /** Creates the parent for {@code jars}, a loader that finds the rule's files and none of ours. */
    ApiOnlyLoader(URLClassLoader jars) {
        super(getPlatformClassLoader());
        sharedJackson = new Lazy<>(() -> jacksonFor(jars));
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        boolean isShared = name.startsWith(JACKSON)
                ? sharedJackson.get().stream().anyMatch(part -> name.startsWith(JACKSON + part + "."))
                : SHARED.matcher(name).matches();
        if (!isShared) {
            throw new ClassNotFoundException(name);
        }
        return Rule.class.getClassLoader().loadClass(name);
    }

    /**
     * Returns the parts of our Jackson that a jar shares. A jar with its own Jackson still gets our annotations, so
     * that its Jackson understands the annotations on our graphs, and ours understands those on its options. A jar with
     * newer annotations shares nothing: an older Jackson runs with newer annotations, but not the other way round.
     */
    private static Set<String> jacksonFor(URLClassLoader jars) {
        if (minorVersion(jars) > minorVersion(Rule.class.getClassLoader())) {
            return Set.of();
        }
        if (jars.findResource("com/fasterxml/jackson/core/JsonFactory.class") != null) {
            return Set.of("annotation");
        }
        return jars.findResource("com/fasterxml/jackson/databind/ObjectMapper.class") != null
                ? Set.of("annotation", "core")
                : Set.of("annotation", "core", "databind", "datatype.jdk8");
    }

    private static int minorVersion(ClassLoader loader) {
        try (InputStream in = loader.getResourceAsStream(ANNOTATIONS_VERSION)) {
            Matcher version = Pattern.compile("version=2\\.(\\d{1,4})")
                    .matcher(in == null ? "" : new String(in.readAllBytes(), ISO_8859_1));
            return version.find() ? Integer.parseInt(version.group(1)) : 0;
        } catch (IOException unreadable) {
            return 0;
        }
    }
}
