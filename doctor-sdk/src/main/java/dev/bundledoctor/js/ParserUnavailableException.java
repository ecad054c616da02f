package dev.bundledoctor.js;

/** The native parser cannot load on this system. A rule lets it pass, and is then listed as skipped. */
public final class ParserUnavailableException extends RuntimeException {
    ParserUnavailableException(Throwable cause) {
        super(
                "The JavaScript parser cannot load on this system (" + cause + "). It needs Linux with glibc, macOS or"
                        + " Windows, and a temporary folder that allows running code; choose one with"
                        + " DOCTOR_JAVA_OPTS=-Djava.io.tmpdir=FOLDER.",
                cause);
    }
}
