package dev.bundledoctor.internal.source.reader.component;

import dev.bundledoctor.internal.source.reader.markup.Span;
import dev.bundledoctor.internal.source.reader.scope.Outline;
import dev.bundledoctor.internal.source.reader.scope.Scope;
import dev.bundledoctor.js.Reference;
import java.util.List;
import java.util.Set;

/** The words of a Vue template that can name only a variable of the scripts, and never one of a loop or a slot. */
final class VueSetupNames {
    private final Outline outline;
    private final Embedded embedded;
    private final Scope setup;

    VueSetupNames(Outline outline, Embedded embedded, Scope setup) {
        this.outline = outline;
        this.embedded = embedded;
        this.setup = setup;
    }

    /** Reads the name in a tag, of which {@code Form} is the variable in {@code <Form.Input>}. */
    void component(Span tagName) {
        anySpelling(tagName.before("."));
    }

    /** Reads a name such as {@code v-focus}, which stands for {@code vFocus}. */
    void directive(Span name) {
        anySpelling(name);
    }

    /** Reads the value of {@code ref="input"}. Vue stores the element in a variable of that name, if there is one. */
    void templateRef(Span name) {
        outline.reserve(name.text());
        outline.afterWalk(() -> {
            if (isDeclared(name.text())) {
                add(name, name.text(), Reference.Use.READ_WRITE);
            }
        });
    }

    /** Where several spellings are declared, Vue chooses by how each is initialized, which differs between versions. */
    private void anySpelling(Span word) {
        if (word.isBlank()) {
            return;
        }
        List<String> spellings = Spellings.ofTag(word.text());
        spellings.forEach(outline::reserve);
        outline.afterWalk(() -> {
            List<String> declared = spellings.stream().filter(this::isDeclared).toList();
            declared.forEach(name -> add(word, name, Reference.Use.READ));
            if (declared.isEmpty()) {
                String name = spellings.get(word.startsWith("v-") ? 0 : spellings.size() - 1);
                outline.addReference(embedded.markupReference(word, name, Reference.Use.READ), outline.root());
            } else if (declared.size() > 1) {
                embedded.doubt(word, "This may mean `" + String.join("` or `", declared) + "`.", Set.copyOf(declared));
            }
        });
    }

    private boolean isDeclared(String name) {
        return setup.declarationOfValue(name).isPresent();
    }

    private void add(Span word, String name, Reference.Use use) {
        outline.addReference(embedded.markupReference(word, name, use), setup);
    }
}
