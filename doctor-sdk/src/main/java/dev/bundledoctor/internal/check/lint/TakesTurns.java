package dev.bundledoctor.internal.check.lint;

/**
 * Marks a rule that shares one thread with others of its kind, as those in Node do. Such rules are started one after another, so
 * that none spends its time limit waiting. They keep that limit themselves, in order to say where they were stopped.
 */
public interface TakesTurns {}
