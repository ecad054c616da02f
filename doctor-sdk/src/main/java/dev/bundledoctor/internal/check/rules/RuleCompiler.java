package dev.bundledoctor.internal.check.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.DoctorException;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Compiles {@code .java} rules into a jar that also holds their sources, for their Javadoc. */
final class RuleCompiler {
    private RuleCompiler() {}

    /** Returns the jar's entries. {@code sources} maps each file's name, as messages show it, to its text. */
    static Map<String, byte[]> compile(Map<String, String> sources, List<Path> classPath) throws IOException {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        if (javac == null) {
            throw new DoctorException(
                    "A .java rule needs a JDK, and this Java has no compiler. Use a JDK, or put the rule in a jar.");
        }
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        Map<String, ByteArrayOutputStream> classes = new TreeMap<>();
        List<Source> units = sources.entrySet().stream()
                .map(source -> new Source(source.getKey(), source.getValue()))
                .toList();
        List<String> options = List.of(
                "-proc:none",
                "-g",
                "-implicit:none",
                "-sourcepath",
                "",
                "-classpath",
                classPath.stream().map(Path::toString).collect(joining(File.pathSeparator)));
        try (JavaFileManager files =
                new InMemory(javac.getStandardFileManager(diagnostics, Locale.ROOT, UTF_8), classes)) {
            if (!javac.getTask(Writer.nullWriter(), files, diagnostics, options, null, units)
                    .call()) {
                throw new DoctorException("A rule does not compile.\n"
                        + diagnostics.getDiagnostics().stream()
                                .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
                                .map(RuleCompiler::describe)
                                .collect(joining("\n")));
            }
        }
        Map<String, byte[]> entries = new TreeMap<>();
        classes.forEach((name, bytes) -> entries.put(name.replace('.', '/') + ".class", bytes.toByteArray()));
        sources.forEach((name, text) -> RuleSource.parse(text).ifPresent(source -> {
            source.requireLoadable(name);
            source.topLevelTypes().forEach(type -> entries.put(type.replace('.', '/') + ".java", text.getBytes(UTF_8)));
        }));
        return entries;
    }

    private static String describe(Diagnostic<? extends JavaFileObject> diagnostic) {
        String place = diagnostic.getSource() instanceof Source source
                ? source.name + ":" + diagnostic.getLineNumber() + ": "
                : "";
        return place + diagnostic.getMessage(Locale.ROOT);
    }

    private static URI uri(String scheme, String path) {
        try {
            return new URI(scheme, null, "/" + path, null);
        } catch (URISyntaxException impossible) {
            throw new IllegalArgumentException(impossible);
        }
    }

    private static final class Source extends SimpleJavaFileObject {
        private final String name;
        private final String text;

        Source(String name, String text) {
            super(uri("source", name.replace('\\', '/').replaceFirst("^/+", "")), Kind.SOURCE);
            this.name = name;
            this.text = text;
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
        }

        /** A rule's file may have any name. */
        @Override
        public boolean isNameCompatible(String simpleName, Kind wanted) {
            return wanted == Kind.SOURCE && !simpleName.endsWith("-info");
        }
    }

    private static final class InMemory extends ForwardingJavaFileManager<StandardJavaFileManager> {
        private final Map<String, ByteArrayOutputStream> classes;

        InMemory(StandardJavaFileManager standard, Map<String, ByteArrayOutputStream> classes) {
            super(standard);
            this.classes = classes;
        }

        @Override
        public JavaFileObject getJavaFileForOutput(
                JavaFileManager.Location place, String name, JavaFileObject.Kind kind, FileObject sibling) {
            return new SimpleJavaFileObject(uri("class", name), kind) {
                @Override
                public OutputStream openOutputStream() {
                    return classes.computeIfAbsent(name, unused -> new ByteArrayOutputStream());
                }
            };
        }
    }
}
