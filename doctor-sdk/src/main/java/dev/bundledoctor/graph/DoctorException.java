package dev.bundledoctor.graph;

/** No verdict is possible because of the input or the settings. The message names the cause and the cure. */
public final class DoctorException extends RuntimeException {
    /** Creates one with a message for the user. */
    public DoctorException(String message) {
        super(message);
    }

    /** Creates one with a message for the user, and the failure behind it. */
    public DoctorException(String message, Throwable cause) {
        super(message, cause);
    }
}
