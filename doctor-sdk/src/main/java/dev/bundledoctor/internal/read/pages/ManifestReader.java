package dev.bundledoctor.internal.read.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import dev.bundledoctor.internal.tools.support.Encodings;
import dev.bundledoctor.internal.tools.support.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;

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
                            + ". Build again, or upgrade if your version is older.");
        }
        Tokens tokens = new Tokens(Encodings.decode(Deployment.read(file)).getBytes(UTF_8));
        require(tokens.isWhole(), file);
        return tokens;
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

    /** Refuses a manifest that lacks something which another part of the build shows to be there. */
    public void requireAll(Collection<String> listed, Collection<String> shownElsewhere, Path file) {
        Set<String> known = Set.copyOf(listed);
        List<String> lacking = shownElsewhere.stream()
                .filter(name -> !known.contains(name))
                .distinct()
                .sorted()
                .toList();
        if (!lacking.isEmpty()) {
            throw new DoctorException(
                    file + " lacks " + Words.firstFew(lacking)
                            + ", which the rest of the build has, so the pages are unknown. Build again, into an empty folder.");
        }
    }

    public DoctorException unknown(Path file) {
        return new DoctorException(file + " is not of a known shape, so the pages are unknown. Bundle Doctor reads "
                + supported + ". Build again; if the framework is newer, upgrade Bundle Doctor.");
    }
}
