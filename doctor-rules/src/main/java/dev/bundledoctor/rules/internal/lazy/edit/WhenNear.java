package dev.bundledoctor.rules.internal.lazy.edit;

import java.util.Optional;

/** The small React component that keeps another one's place until a visitor scrolls near it. */
final class WhenNear {
    static final String NAME = "WhenNear";

    private static final String CODE = """
    /** Renders its children once a visitor scrolls near their place. */
    function WhenNear(PROPS) {
    \tconst place = USE_REF(null);
    \tconst [isNear, setIsNear] = USE_STATE(false);
    \tUSE_EFFECT(() => {
    \t\tconst observer = new IntersectionObserver(
    \t\t\t(seen) => seen.some((one) => one.isIntersecting) && setIsNear(true),
    \t\t\tMARGIN
    \t\t);
    \t\tif (place.current) observer.observe(place.current);
    \t\treturn () => observer.disconnect();
    \t}, []);
    \tconst gap = <div ref={place} style={HEIGHT} />;
    \treturn isNear ? <SUSPENSE fallback={gap}>{children}</SUSPENSE> : gap;
    }""";

    private WhenNear() {}

    /** Returns its declaration in the style of the file, or nothing if an earlier edit wrote one. */
    static Optional<String> declarationIn(Changes changes, Helpers helpers) {
        Style style = changes.style;
        if (style.text().content().contains("function " + NAME + "(")) {
            return Optional.empty();
        }
        boolean isTyped = style.text().path().endsWith(".tsx");
        return Optional.of(CODE.replace(";", style.statement(""))
                .replace(
                        "PROPS",
                        isTyped
                                ? "{\n\theight,\n\tchildren" + style.comma() + "\n}: React.PropsWithChildren<"
                                        + style.braces("height: number") + ">"
                                : style.braces("height, children"))
                .replace("USE_REF", helpers.nameFor("react", "useRef", "useRef") + (isTyped ? "<HTMLDivElement>" : ""))
                .replace("USE_STATE", helpers.nameFor("react", "useState", "useState"))
                .replace("USE_EFFECT", helpers.nameFor("react", "useEffect", "useEffect"))
                .replace("SUSPENSE", helpers.nameFor("react", "Suspense", "Suspense"))
                .replace("MARGIN", style.braces("rootMargin: " + style.quoted("200px")) + style.comma())
                .replace("HEIGHT", style.braces("height"))
                .replace("\t", style.indent()));
    }
}
