package dev.bundledoctor.internal.read.pages.frameworks;

import dev.bundledoctor.internal.read.pages.Framework;
import dev.bundledoctor.internal.read.pages.frameworks.next.NextJs;
import dev.bundledoctor.internal.read.pages.templates.ServerTemplates;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The frameworks that are known by their output. Any other build is read by its HTML. */
public final class Frameworks {
    public static final List<Framework> KNOWN = List.of(
            new NextJs(), new Nuxt(), new SvelteKit(), new ReactRouter(), new ModernJs(), new Astro(), new Angular());

    public static final Framework TEMPLATES = new ServerTemplates();
    public static final Framework PLAIN = new PlainHtml();

    private Frameworks() {}

    public static Framework behind(Path output) {
        return Stream.concat(KNOWN.stream(), Stream.of(TEMPLATES))
                .filter(framework -> framework.made(output))
                .findFirst()
                .orElse(PLAIN);
    }
}
