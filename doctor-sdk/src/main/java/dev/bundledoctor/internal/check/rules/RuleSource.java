package dev.bundledoctor.internal.check.rules;

import com.github.javaparser.JavaParser;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.body.ClassOrInterfaceDeclaration;
import com.github.javaparser.ast.body.FieldDeclaration;
import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.comments.Comment;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.support.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;

/** A rule's Java source: the rules that it declares, and their Javadoc. */
record RuleSource(CompilationUnit unit) {

    /** Parses a source. Returns nothing for syntax newer than the parser knows, which the compiler may still accept. */
    static Optional<RuleSource> parse(String text) {
        ParserConfiguration newest =
                new ParserConfiguration().setLanguageLevel(ParserConfiguration.LanguageLevel.BLEEDING_EDGE);
        return new JavaParser(newest).parse(text).getResult().map(RuleSource::new);
    }

    /** Reads a class's source from beside it in its jar. */
    static Optional<RuleSource> of(Class<?> type) {
        String file = "/" + type.getName().replaceFirst("\\$.*", "").replace('.', '/') + ".java";
        try (InputStream in = type.getResourceAsStream(file)) {
            return in == null ? Optional.empty() : parse(Encodings.decode(in.readAllBytes()));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    List<String> topLevelTypes() {
        return unit.getTypes().stream()
                .flatMap(type -> type.getFullyQualifiedName().stream())
                .toList();
    }

    /** Throws an error with the file and line if a rule class cannot be constructed without arguments. */
    void requireLoadable(String file) {
        boolean hasRuleField =
                unit.findAll(FieldDeclaration.class).stream().anyMatch(field -> field.isStatic() && !field.isPrivate());
        for (ClassOrInterfaceDeclaration type : unit.findAll(ClassOrInterfaceDeclaration.class)) {
            boolean isRule = !type.isAbstract()
                    && !type.isInterface()
                    && type.getImplementedTypes().stream()
                            .anyMatch(
                                    implemented -> implemented.getNameAsString().equals("Rule"));
            boolean needsArguments = type.isInnerClass()
                    || (!type.getConstructors().isEmpty()
                            && type.getDefaultConstructor().isEmpty());
            if (isRule && needsArguments && !hasRuleField) {
                throw new DoctorException(file + ":"
                        + type.getName().getBegin().map(begin -> begin.line).orElse(1) + ": "
                        + type.getNameAsString()
                        + " needs a constructor with no parameters; a nested rule class must be static."
                        + " Options come through context.ruleConfig().");
            }
        }
    }

    /** Returns the Javadoc of a type, or of its field if one is named, without the comment's stars. */
    String javadoc(Class<?> type, String field) {
        for (TypeDeclaration<?> declared : unit.findAll(TypeDeclaration.class)) {
            if (declared.getFullyQualifiedName().equals(Optional.ofNullable(type.getCanonicalName()))) {
                Optional<Comment> comment = field.isEmpty()
                        ? declared.getComment()
                        : declared.getFieldByName(field).flatMap(found -> found.getComment());
                return comment.filter(Comment::isJavadocComment)
                        .map(found -> found.getContent().replaceAll("(?m)^\\h*\\* ?", ""))
                        .orElse("");
            }
        }
        return "";
    }
}
