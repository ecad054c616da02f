package dev.bundledoctor.internal.tools.browser;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a browser that is installed on this machine. */
public final class BrowserFinder {
    private static final String CURE =
            " Install Chrome, Chromium or Edge, or name its program with --browser. On Debian, that is `apt-get install chromium`.";
    private static final List<String> ON_PATH = List.of(
            "google-chrome",
            "google-chrome-stable",
            "chromium",
            "chromium-browser",
            "microsoft-edge",
            "microsoft-edge-stable",
            "chrome");
    private static final List<String> ON_MAC = List.of("Google Chrome", "Chromium", "Microsoft Edge");
    private static final List<String> ON_WINDOWS = List.of(
            "Google/Chrome/Application/chrome.exe",
            "Chromium/Application/chrome.exe",
            "Microsoft/Edge/Application/msedge.exe");

    private BrowserFinder() {}

    /** Returns the named program, or else the one in {@code CHROME_PATH}, or else the first of the usual ones. */
    public static Path find(@Nullable String named, Path workingFolder, Map<String, String> environment) {
        String wanted = named != null ? named : environment.getOrDefault("CHROME_PATH", "");
        Stream<Path> candidates = wanted.isEmpty()
                ? Stream.of(
                                ON_PATH.stream().flatMap(name -> onPath(name, environment)),
                                onMac(),
                                onWindows(environment))
                        .flatMap(paths -> paths)
                : Stream.concat(LocalPaths.resolve(workingFolder, wanted).stream(), onPath(wanted, environment));
        return candidates
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst()
                .orElseThrow(() -> new DoctorException((wanted.isEmpty()
                                ? "No browser was found."
                                : "The browser " + wanted + " is no program that can be run.")
                        + CURE));
    }

    private static Stream<Path> onPath(String name, Map<String, String> environment) {
        return Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator))
                .filter(folder -> !folder.isEmpty())
                .flatMap(folder -> LocalPaths.resolve(Path.of(""), folder + "/" + name).stream());
    }

    private static Stream<Path> onMac() {
        return Stream.of("", System.getProperty("user.home"))
                .flatMap(home -> ON_MAC.stream()
                        .map(name -> Path.of(home + "/Applications/" + name + ".app/Contents/MacOS/" + name)));
    }

    private static Stream<Path> onWindows(Map<String, String> environment) {
        return ON_WINDOWS.stream()
                .flatMap(program -> Stream.of("ProgramFiles", "ProgramFiles(x86)", "LOCALAPPDATA")
                        .flatMap(variable -> Stream.ofNullable(environment.get(variable)))
                        .map(folder -> Path.of(folder, program)));
    }
}
