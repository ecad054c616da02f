package dev.bundledoctor.internal.write.format;

import java.io.PrintWriter;

/** A way to write a value. */
public interface OutputFormat<T> {
    void write(T value, PrintWriter out, Style style);
}
