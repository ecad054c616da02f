package dev.bundledoctor.internal.read.visit.tour;

/** The app or its server could not be visited, though the browser worked. After an edit, that speaks against the edit. */
public final class AppFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    AppFailure(String message) {
        super(message);
    }
}
