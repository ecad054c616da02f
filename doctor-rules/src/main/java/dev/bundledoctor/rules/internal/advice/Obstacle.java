package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.graph.Location;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.SourceFile;
import dev.bundledoctor.rule.ReportData;

/**
 * Why a finding has no edit.
 *
 * @param reason the end of a sentence that starts "There is no edit, as", with the place in it
 */
public record Obstacle(String reason) {
    static Obstacle unknownUse(Location place) {
        return at(place, "cannot be followed");
    }

    static Obstacle unknownUse(Node node) {
        return unknownUse(placeOf(node));
    }

    static Obstacle of(SourceFile file, SourceFile.Doubt doubt) {
        return unknownUse(Location.of(file.document().path(), doubt.range()));
    }

    public static Obstacle at(Node node, String problem) {
        return at(placeOf(node), problem);
    }

    public static Obstacle at(Location place, String problem) {
        return new Obstacle("the use at " + place + " " + problem);
    }

    public ReportData explain(ReportData finding) {
        return finding.withMessage(finding.message() + " There is no edit, as " + reason + ".");
    }

    private static Location placeOf(Node node) {
        return Location.of(node.document().path(), node.range());
    }
}
