package dev.bundledoctor.rules.internal.advice;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.BundlePackage;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells where a project has other data than that which the rules' tables come from. Each answer is a clause of doubt. */
final class DataOrigins {
    private DataOrigins() {}

    /** With an old caniuse-lite, the project's tools take {@code last 2 versions} for older browsers than the tables do. */
    static Optional<String> otherBrowserData(Path root) {
        return SettingsFiles.upFrom(root).stream()
                .flatMap(folder -> Stream.of("node_modules", "node_modules/.pnpm/node_modules")
                        .map(modules -> folder.resolve(modules).resolve("caniuse-lite")))
                .flatMap(folder -> SettingsFiles.manifestWith("\"version\"", folder).stream())
                .map(manifest -> manifest.path("version").asText())
                .findFirst()
                .filter(version -> !version.equals(versionOf("caniuse-lite")))
                .map(version -> "your caniuse-lite " + version + " may answer your queries otherwise");
    }

    /** core-js also patches the bugs of browsers, and each of its releases knows of more. */
    static Optional<String> newerCoreJs(BundlePackage coreJs) {
        return coreJs.version()
                .filter(version ->
                        BrowserQuery.versionOf(version) > BrowserQuery.versionOf(versionOf("core-js-compat")))
                .map(version -> "core-js " + version + " may patch bugs that this release does not know of");
    }

    private static String versionOf(String packageName) {
        return requireNonNull(DataTable.byFirstColumn("origins").get(packageName))
                .get(1);
    }
}
