package dev.bundledoctor.internal.read.pages;

import java.util.List;

/**
 * An entry that a server's templates put on pages, which are not known.
 *
 * @param initial the files that the server names for it
 * @param reach the visit that has fetched those, and all that they can load later
 */
public record EntryFiles(String name, List<String> initial, Visit reach) {}
