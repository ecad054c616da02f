package dev.bundledoctor.internal.source.reader.markup;

import java.util.List;
import java.util.Optional;

/**
 * An attribute of a tag.
 *
 * @param name its name, which is empty for Svelte's {@code {name}} and {@code {...spread}}
 * @param value its value without the quotes
 * @param expressions the code in each pair of braces, where the language has such
 */
public record Attribute(Span name, Optional<Span> value, List<Span> expressions) {}
