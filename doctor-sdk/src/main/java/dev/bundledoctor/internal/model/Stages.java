package dev.bundledoctor.internal.model;

import dev.bundledoctor.internal.attribution.BuildSizes;
import dev.bundledoctor.internal.emitted.AssetPrints;
import dev.bundledoctor.internal.emitted.Emitted;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.saving.Savings;
import dev.bundledoctor.internal.source.Sources;

/**
 * What the stages before the model know of one build. Each value works its answers out on first use.
 *
 * @param prints the fingerprints of the emitted files, which tell what a returning visitor has to fetch again
 */
public record Stages(
        BuildFacts facts, Sources sources, Emitted emitted, AssetPrints prints, BuildSizes sizes, Savings savings) {}
