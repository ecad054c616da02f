package dev.bundledoctor.internal.source.reader.scope;

import dev.bundledoctor.js.Reference;
import java.util.Set;

/**
 * A reference that has yet to be matched with its variable.
 *
 * @param meanings what the name may stand for there
 */
record Mention(Reference reference, Set<Meaning> meanings) {}
