package dev.bundledoctor.internal.read.pages;

import dev.bundledoctor.internal.read.markup.HtmlTags;
import dev.bundledoctor.internal.read.markup.Tag;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;

/**
 * How a build reaches a browser.
 *
 * @param folder the files that a static host would serve; nothing if the build needs a server of its own
 * @param command what starts that server, if the framework has one way
 * @param base the path under which the routes lie, such as {@code /shop}, or an empty text
 */
public record Hosting(Optional<Path> folder, Optional<String> command, String base) {
    private static final int MOST_PAGES_READ = 5;

    public Hosting {
        base = RoutePaths.join("", base).replaceFirst("/$", "");
    }

    /** Returns the hosting of a folder of files, or that of an unknown server if the folder has no page. */
    public static Hosting ofFiles(Path folder) {
        Deployment files = Deployment.of(folder);
        return new Hosting(
                Optional.of(folder)
                        .filter(unused -> files.sizes().keySet().stream().anyMatch(Documents::isPage)),
                Optional.empty(),
                baseOf(files));
    }

    public static Hosting ofServer(String command, String base) {
        return new Hosting(Optional.empty(), Optional.of(command), base);
    }

    /** Returns the hosting of a server that Node starts from a file. */
    public static Hosting ofNode(Path file, Path project, String base) {
        return ofServer("node " + SlashPaths.normalize(project.relativize(file).toString()), base);
    }

    public Hosting under(String otherBase) {
        return new Hosting(folder, command, otherBase);
    }

    /** A page shows the base path as its {@code <base>}, or as what stands before a file's name in its URL. */
    private static String baseOf(Deployment files) {
        return files.sizes().keySet().stream()
                .filter(Documents::isPage)
                .sorted(Comparator.comparing((String name) -> !name.startsWith("index."))
                        .thenComparing(String::length))
                .limit(MOST_PAGES_READ)
                .flatMap(name -> HtmlTags.in(Deployment.read(files.folder().resolve(name))).stream())
                .flatMap(tag -> baseIn(tag, files).stream())
                .findFirst()
                .orElse("");
    }

    private static Optional<String> baseIn(Tag tag, Deployment files) {
        String url = tag.attribute(tag.has("src") ? "src" : "href");
        if (!url.startsWith("/") || Urls.isElsewhere(url)) {
            return Optional.empty();
        }
        String path = Urls.pathOf(url, "");
        return tag.name().equals("base")
                ? Optional.of(Urls.folderOf(url, ""))
                : files.find(url)
                        .filter(files.code()::contains)
                        .map(name -> path.substring(0, path.length() - name.length()));
    }
}
