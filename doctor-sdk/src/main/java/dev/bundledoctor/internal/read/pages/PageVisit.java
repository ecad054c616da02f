package dev.bundledoctor.internal.read.pages;

import org.jspecify.annotations.Nullable;

/**
 * A page, as its framework's reader leaves it.
 *
 * @param pattern the route that it is a prerendered instance of
 */
public record PageVisit(String route, @Nullable String pattern, Visit visit) {}
