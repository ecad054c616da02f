package dev.bundledoctor.internal.read.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import dev.bundledoctor.internal.tools.support.Encodings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads a framework's manifests, which are JSON or scripts that hold constants.
 *
 * @param supported the framework, with the versions whose manifests are known
 */
public record ManifestReader(String supported) {

    public Tokens script(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new DoctorException(
                    file + " is missing, so the pages are unknown. Bundle Doctor reads whole builds of " + supported
                            + ". Build again.");
        }
        return new Tokens(Encodings.decode(Deployment.read(file)).getBytes(UTF_8));
    }

    public Expr json(Path file) {
        Expr whole = script(file).expressionAt(0);
        require(whole.isObject(), file);
        return whole;
    }

    /** Reads a JSON file that a build need not have. Returns an empty object if the file is absent. */
    public Expr optionalJson(Path file) {
        return Files.exists(file) ? json(file) : new Tokens("{}".getBytes(UTF_8)).expressionAt(0);
    }

    /** Returns the strings of a list that a manifest must have. */
    public List<String> texts(Expr list, Path file) {
        List<String> texts = list.texts();
        require(list.isArray() && texts.size() == list.items().size(), file);
        return texts;
    }

    public void require(boolean isAsKnown, Path file) {
        if (!isAsKnown) {
            throw unknown(file);
        }
    }

    public DoctorException unknown(Path file) {
        return new DoctorException(file + " is not of a known shape, so the pages are unknown. Bundle Doctor reads "
                + supported + ". Build again; if the framework is newer, upgrade Bundle Doctor.");
    }
}
