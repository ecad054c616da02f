package dev.bundledoctor.internal.read.pages.templates;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.read.pages.Folders;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** webpack-bundle-tracker's file, which django-webpack-loader reads. It lies outside the output, and has the name of stats. */
final class TrackerManifest implements Manifest {
    /** Real stats of this name may be huge, so only the start is read. The tracker writes its status first. */
    private static final int HEAD_BYTES = 100;

    /** Django serves a project's files from folders of these names, which a public path does not show. */
    private static final List<String> STATIC_FOLDERS = List.of("", "static", "assets");

    static boolean isOne(Path file) {
        if (!String.valueOf(file.getFileName()).matches("webpack-.*stats.*\\.json")) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(HEAD_BYTES), ISO_8859_1)
                    .replace("\0", "")
                    .matches("(?s)[^{]*\\{\\s*\"status\".*");
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** The paths in the file may be those of the machine that built it, so the output is looked for by their ends. */
    @Override
    public Optional<Path> outputOf(Path file) {
        if (!isOne(file)) {
            return Optional.empty();
        }
        Expr whole = READER.json(file);
        String status = whole.get("status").text().orElse("");
        if (!status.equals("done")) {
            throw new DoctorException(
                    file + " says that its build has the status \"" + status + "\", and not \"done\". Build again.");
        }
        Expr item = whole.get("chunks").members().values().stream()
                .flatMap(list -> list.items().stream())
                .findFirst()
                .orElseThrow(() -> READER.unknown(file));
        String name = nameOf(item, file);
        Expr asset = item.isObject() ? item : whole.get("assets").get(name);
        List<String> folders = Stream.concat(
                        Stream.of("path", "publicPath").flatMap(key -> asset.get(key).text().stream()), Stream.of(name))
                .map(SlashPaths::normalize)
                .filter(path -> path.endsWith(name))
                .flatMap(path -> endsOf(path.substring(0, path.length() - name.length())))
                .toList();
        return folders.stream()
                .flatMap(folder -> Stream.of("..", "../..")
                        .flatMap(up -> STATIC_FOLDERS.stream()
                                .map(root -> file.resolve(up).normalize().resolve(root)))
                        .flatMap(base -> LocalPaths.resolve(base, folder).stream()))
                .filter(output -> Folders.has(output, SlashPaths.withoutQuery(name)))
                .findFirst();
    }

    @Override
    public String bundler() {
        return "webpack";
    }

    @Override
    public List<Listed> entriesIn(Path file, Deployment files) {
        return READER.json(file).get("chunks").members().entrySet().stream()
                .map(entry -> new Listed(
                        entry.getKey(),
                        entry.getValue().items().stream()
                                .map(item -> nameOf(item, file))
                                .toList(),
                        List.of()))
                .toList();
    }

    /** Before version 1, an entry lists objects and not names. */
    private static String nameOf(Expr item, Path file) {
        return item.text().or(item.get("name")::text).orElseThrow(() -> READER.unknown(file));
    }

    /** Returns {@code a/b}, {@code b} and the empty path for {@code /a/b/}. */
    private static Stream<String> endsOf(String folder) {
        List<String> names =
                Stream.of(folder.split("/")).filter(name -> !name.isEmpty()).toList();
        return IntStream.rangeClosed(0, names.size())
                .mapToObj(first -> String.join("/", names.subList(first, names.size())));
    }
}
