package dev.bundledoctor.internal.read;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;

/** Runs the SDK's tests of odd and damaged stats again here, where the built-in rules are on and have to bear them too. */
@Tag("slow")
class ReadingWithRulesTest {
    @Nested
    class Files extends StatsFileTest {}

    @Nested
    class Shapes extends StatsShapeTest {}

    @Nested
    class Packages extends PackagesTest {}

    @Nested
    class PublicStats extends PublicStatsTest {}
}
