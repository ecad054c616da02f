package dev.bundledoctor.report.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Map;

/** Draws a history as one page that needs no network and no script. */
public final class HistoryPage {
    private static final String POLICY =
            "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src 'unsafe-inline'";

    private HistoryPage() {}

    /** Writes the page from the JSON output of {@code doctor history}. */
    public static void write(String json, Writer to) {
        try {
            Templates.render(
                    "history",
                    Map.of(
                            "history",
                            HistoryView.of(new ObjectMapper().readTree(json)),
                            "style",
                            Resources.style("base", "layout", "history"),
                            "policy",
                            POLICY),
                    to);
        } catch (JsonProcessingException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
