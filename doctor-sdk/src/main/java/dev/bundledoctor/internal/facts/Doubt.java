package dev.bundledoctor.internal.facts;

/**
 * A sign that the stats are not the whole truth about what ships. No error-level rule passes while a doubt applies to
 * it.
 *
 * @param isOfModules whether it concerns only the rules that look at modules or packages
 */
public record Doubt(String reason, boolean isOfModules) {}
