package dev.bundledoctor.internal.read.visit.tour;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;

/** Keeps a router from fetching the pages that this one links to, since those are no part of its first load. */
final class Prefetches {
    /** Nuxt, SvelteKit, Astro and the Pages Router of Next.js do not prefetch for a visitor who saves data. */
    static final String SAVE_DATA =
            "self.NetworkInformation && Object.defineProperty(NetworkInformation.prototype, 'saveData', { get: () => true });";

    private Prefetches() {}

    /** The App Router of Next.js prefetches for everyone, but says so. Such a request is left without an answer. */
    static boolean has(JsonNode request) {
        return request.path("headers")
                .propertyStream()
                .anyMatch(
                        header -> header.getKey().toLowerCase(Locale.ROOT).matches("next-router-(segment-)?prefetch"));
    }
}
