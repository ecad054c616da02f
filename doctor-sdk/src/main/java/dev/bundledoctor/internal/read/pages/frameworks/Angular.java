package dev.bundledoctor.internal.read.pages.frameworks;

import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.read.pages.Folders;
import dev.bundledoctor.internal.read.pages.Framework;
import dev.bundledoctor.internal.read.pages.Hosting;
import dev.bundledoctor.internal.read.pages.ManifestReader;
import dev.bundledoctor.internal.read.pages.Site;
import dev.bundledoctor.internal.read.pages.Survey;
import dev.bundledoctor.internal.read.pages.TestedVersions;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.lexer.Expr;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Angular's pages are in its route tables. Its workspace file says where each application is built to. */
final class Angular implements Framework {
    private static final ManifestReader MANIFESTS = TestedVersions.ANGULAR.reader();

    @Override
    public Stream<Path> placesIn(Path folder) {
        Stream<Path> configured =
                MANIFESTS.optionalJson(folder.resolve("angular.json")).get("projects").members().entrySet().stream()
                        .flatMap(project -> {
                            Expr output = project.getValue()
                                    .get("architect")
                                    .get("build")
                                    .get("options")
                                    .get("outputPath");
                            String base =
                                    output.get("base").text().or(output::text).orElse("dist/" + project.getKey());
                            return Stream.of(
                                            base + "/"
                                                    + output.get("browser")
                                                            .text()
                                                            .orElse("browser"),
                                            base)
                                    .flatMap(place -> LocalPaths.resolve(folder, place).stream());
                        });
        Stream<Path> usual = Stream.of(folder, folder.resolve("dist"))
                .flatMap(above -> Stream.concat(Stream.of(above), Folders.subfolders(above)))
                .map(base -> base.resolve("browser"));
        return Stream.concat(configured, usual);
    }

    @Override
    public boolean made(Path output) {
        return !Files.isDirectory(output.resolve("browser"))
                && !output.endsWith("server")
                && Stream.concat(Stream.of(output), Folders.subfolders(output))
                        .anyMatch(locale -> Folders.has(locale, "index.html") || Folders.has(locale, "index.csr.html"))
                && Stream.of(output, output.resolve("..")).anyMatch(base -> Folders.has(base, "3rdpartylicenses.txt"));
    }

    @Override
    public Survey read(Path output, Path project) {
        Deployment files = Deployment.of(output);
        return new Survey(
                "Angular",
                "esbuild",
                files,
                PlainHtml.pagesOf(files, !Files.isDirectory(output.resolveSibling("server"))),
                new Site.Advice("build with `ng build --source-map`", "build with `ng build --stats-json`"));
    }

    @Override
    public Hosting hosting(Path output, Path project) {
        Hosting files = Hosting.ofFiles(output);
        Path server = output.resolveSibling("server/server.mjs");
        return Files.exists(server) ? Hosting.ofNode(server, project, files.base()) : files;
    }
}
