package dev.bundledoctor.internal.check.rules;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.check.lint.Guard;
import dev.bundledoctor.internal.tools.support.Encodings;
import dev.bundledoctor.internal.tools.support.Failures;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import dev.bundledoctor.rule.Rule;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipException;

/** Loads the rules of one jar: those in its service file, else its rule classes and its static fields that hold rules. */
final class RuleJar {
    private static final String SERVICE_FILE = "META-INF/services/" + Rule.class.getName();
    private static final String MENTION = "dev/bundledoctor/rule/Rule";
    private static final Pattern SDK_CLASS = Pattern.compile("dev/bundledoctor/(graph|rule|js|testing|internal)/.*");

    /** Numbers the class loaders so that each has its own name, since a stack frame gives only its loader's name. */
    private static final AtomicInteger LOADERS = new AtomicInteger();

    private RuleJar() {}

    /** Returns the rules, if any. {@code libraries} are other jars that it may use. */
    static List<LoadedRule> load(Path jar, List<Path> libraries, String origin, Duration timeLimit) {
        List<LoadedRule> rules = new CopyOnWriteArrayList<>();
        List<String> refusals = new CopyOnWriteArrayList<>();
        try (JarFile file = new JarFile(jar.toFile())) {
            List<URL> urls = new ArrayList<>(List.of(jar.toUri().toURL()));
            for (Path library : libraries) {
                urls.add(library.toUri().toURL());
            }
            URL[] places = urls.toArray(URL[]::new);
            ClassLoader loader = new URLClassLoader(
                    "rules-" + LOADERS.incrementAndGet(), places, new ApiOnlyLoader(new URLClassLoader(places, null)));
            JarEntry services = file.getJarEntry(SERVICE_FILE);
            List<String> names = services != null ? listed(file, services) : candidates(file);
            Guard.run(
                            () -> instantiate(names, services != null, loader, origin, rules),
                            timeLimit,
                            loader,
                            refusals::add)
                    .ifPresent(refusals::add);
        } catch (ZipException notZip) {
            throw new DoctorException(origin + " is not a jar, or is damaged. Build it again.", notZip);
        } catch (IOException failure) {
            throw new DoctorException("Cannot read " + origin + ": " + Failures.describe(failure) + ".", failure);
        }
        if (!refusals.isEmpty()) {
            throw new DoctorException("Cannot load the rules of " + origin + ". " + refusals.get(0));
        }
        return rules;
    }

    /** Reads the service file itself: a {@code ServiceLoader} would also load those of the jars beside this one. */
    private static List<String> listed(JarFile file, JarEntry services) throws IOException {
        return Encodings.decode(file.getInputStream(services).readAllBytes())
                .lines()
                .map(line -> line.replaceFirst("#.*", "").strip())
                .filter(line -> !line.isEmpty())
                .distinct()
                .toList();
    }

    /** Returns the classes of each package that mentions the rule API, so that bundled libraries are never loaded. */
    private static List<String> candidates(JarFile file) throws IOException {
        List<String> classes = new ArrayList<>();
        Set<String> packages = new HashSet<>();
        for (JarEntry entry : Collections.list(file.entries())) {
            String name = entry.getName();
            if (name.endsWith(".class")
                    && !name.contains("-")
                    && !SDK_CLASS.matcher(name).matches()) {
                classes.add(name);
                if (new String(file.getInputStream(entry).readAllBytes(), ISO_8859_1).contains(MENTION)) {
                    packages.add(SlashPaths.parent(name));
                }
            }
        }
        return classes.stream()
                .filter(name -> packages.contains(SlashPaths.parent(name)))
                .map(name ->
                        name.substring(0, name.length() - ".class".length()).replace('/', '.'))
                .sorted()
                .toList();
    }

    private static void instantiate(
            List<String> names, boolean areListed, ClassLoader loader, String origin, List<LoadedRule> into)
            throws ReflectiveOperationException {
        Set<Class<?>> inFields = new HashSet<>();
        List<Class<?>> ruleClasses = new ArrayList<>();
        for (String name : names) {
            Class<?> type = Class.forName(name, false, loader);
            for (Field field : type.getDeclaredFields()) {
                if (Modifier.isStatic(field.getModifiers())
                        && !Modifier.isPrivate(field.getModifiers())
                        && Rule.class.isAssignableFrom(field.getType())) {
                    field.setAccessible(true);
                    Rule<?> rule = (Rule<?>) field.get(null);
                    inFields.add(rule.getClass());
                    into.add(new LoadedRule(rule, rule.meta(), type, field.getName(), origin));
                }
            }
            boolean isConcrete =
                    !Modifier.isAbstract(type.getModifiers()) && !type.isAnonymousClass() && !type.isLocalClass();
            if (Rule.class.isAssignableFrom(type) && isConcrete) {
                ruleClasses.add(type);
            } else if (areListed && into.stream().noneMatch(rule -> rule.holder() == type)) {
                throw new DoctorException("Its service file names " + name + ", which is no rule.");
            }
        }
        for (Class<?> type : ruleClasses) {
            if (!inFields.contains(type)) {
                into.add(LoadedRule.of(construct(type), origin));
            }
        }
    }

    private static Rule<?> construct(Class<?> type) throws ReflectiveOperationException {
        Constructor<?> plain = Stream.of(type.getDeclaredConstructors())
                .filter(constructor -> constructor.getParameterCount() == 0)
                .findFirst()
                .orElseThrow(() -> new DoctorException(type.getName()
                        + " needs a constructor with no parameters; a nested rule class must be static."));
        plain.setAccessible(true);
        return (Rule<?>) plain.newInstance();
    }
}
