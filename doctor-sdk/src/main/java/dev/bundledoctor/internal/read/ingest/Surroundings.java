package dev.bundledoctor.internal.read.ingest;

import java.util.function.IntConsumer;

/** Watches the text around the documents in a stats file: an array's punctuation, or log lines. */
final class Surroundings implements IntConsumer {
    private boolean hasLog;
    private boolean hasAnything;
    private boolean arrayOpen;
    private boolean afterDocument;
    private boolean afterArray;
    private boolean hasPiece;
    private int last = '\n';

    @Override
    public void accept(int next) {
        if (next == ' ' || next == '\t' || next == '\r' || next == '\n') {
            return;
        }
        boolean continuesArray = arrayOpen && afterDocument && (next == ',' || next == ']');
        hasPiece |= !continuesArray && (afterDocument || afterArray) && (next == ',' || next == ']' || next == '}');
        afterArray = continuesArray && next == ']';
        if (continuesArray) {
            arrayOpen = next == ',';
        } else if (next != '[' || last == '[') {
            hasLog = true;
        }
        hasAnything = true;
        afterDocument = false;
        last = next;
    }

    void documentRead() {
        arrayOpen |= last == '[';
        afterDocument = true;
        hasAnything = true;
        last = '}';
    }

    void strayTextRead() {
        hasLog = true;
        hasAnything = true;
        last = '}';
    }

    boolean hasLog() {
        return hasLog;
    }

    /**
     * Tells whether JSON continued after an object that was taken for a build. That object was then only a piece of a
     * larger document, such as a chunk.
     */
    boolean hasPiece() {
        return hasPiece;
    }

    boolean isBlank() {
        return !hasAnything;
    }

    /** Tells whether the next object, or the end of the input, stands inside an array of builds. */
    boolean isArrayOpen() {
        return arrayOpen;
    }
}
