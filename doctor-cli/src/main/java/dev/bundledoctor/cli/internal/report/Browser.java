package dev.bundledoctor.cli.internal.report;

import dev.bundledoctor.internal.engine.Console;
import dev.bundledoctor.internal.engine.Report;
import dev.bundledoctor.internal.engine.Session;
import java.io.IOException;

/** Opens the report. */
public final class Browser {
    private Browser() {}

    public static void open(Report report, Session session) {
        Console console = session.console();
        String system = System.getProperty("os.name");
        String opener = console.environment()
                .getOrDefault(
                        "BROWSER",
                        system.startsWith("Mac") ? "open" : system.startsWith("Windows") ? "explorer" : "xdg-open");
        try {
            new ProcessBuilder(opener, console.resolve(report.name()).toUri().toString())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException absent) {
            session.note(
                    "Cannot start " + opener + " to open the report. Open it yourself, or name a browser in BROWSER.");
        }
    }
}
