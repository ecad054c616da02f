package dev.bundledoctor.internal.read.visit.tour;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.read.visit.Usage;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * All that happened when one address was opened.
 *
 * @param url the address that was asked for
 * @param finalUrl the address that the page had in the end
 * @param refusal why no page was shown at all, if none was
 * @param errors what the page threw
 * @param hasSettled whether the network and the main thread became idle in time
 * @param usage by its name in the build, what ran of each script and style sheet
 * @param workers the URLs of scripts that run in workers, where nothing is measured
 * @param text the page's visible text
 * @param looks the style of some of that text, by its first characters
 * @param far what {@link Fold#FAR_COMPONENTS} gave
 * @param scrolled the page after it was scrolled to its end, if it was
 */
record Opening(
        String url,
        String finalUrl,
        Optional<String> refusal,
        List<String> errors,
        boolean hasSettled,
        List<Traffic.Exchange> requests,
        Map<String, Usage> usage,
        Set<String> workers,
        String text,
        Map<String, String> looks,
        JsonNode far,
        Optional<Scrolled> scrolled) {
    /** The errors and requests include those of the load. */
    record Scrolled(List<String> errors, List<Traffic.Exchange> requests, String text) {}
}
