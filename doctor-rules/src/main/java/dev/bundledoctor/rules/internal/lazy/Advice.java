package dev.bundledoctor.rules.internal.lazy;

import dev.bundledoctor.rules.internal.lazy.code.Flavour;
import dev.bundledoctor.rules.internal.lazy.code.Taken;
import dev.bundledoctor.rules.internal.lazy.code.Wait;

/** Shows the change that makes one use wait, for a person to make or to review. */
final class Advice {
    private Advice() {}

    static String forUse(Taken taken, Wait wait, Flavour flavour) {
        String local = taken.binding().local();
        String call = "import('" + taken.request() + "')";
        if (wait.kind() == Wait.Kind.ACTION) {
            String pattern = taken.exported().equals("*")
                    ? local
                    : "{ " + (taken.exported().equals(local) ? local : taken.exported() + ": " + local) + " }";
            return "Load it in the handler that leads to " + wait.use().location() + ": `const " + pattern + " = await "
                    + call + "`.";
        }
        if (wait.isBelowFold()) {
            return flavour == Flavour.ANGULAR
                    ? "Put its element inside `@defer (on viewport)`, with a `@placeholder` of the same height."
                    : "Declare it with `lazy`, and render it once an `IntersectionObserver` sees its place, which is "
                            + wait.height().getAsInt() + " pixels high.";
        }
        boolean isDefault = taken.exported().equals("default");
        String loader = "() => " + call + (isDefault ? "" : ".then((m) => m." + taken.exported() + ")");
        return switch (flavour) {
            case VUE ->
                wait.kind() == Wait.Kind.ROUTE
                        ? "Write each route as `component: " + loader + "`."
                        : "Declare it as `const " + local + " = defineAsyncComponent(" + loader + ")`.";
            case ANGULAR -> "Write each route of a standalone component as `loadComponent: " + loader + "`.";
            case NEXT -> "Declare it with next/dynamic: `const " + local + " = dynamic(" + loader + ")`.";
            case SVELTE -> "Put it inside `{#await " + call + " then { " + taken.exported() + ": " + local + " }}`.";
            case REACT, UNKNOWN ->
                "Declare it as `const " + local + " = lazy(() => " + call
                        + (isDefault ? "" : ".then((m) => ({ default: m." + taken.exported() + " }))")
                        + ")`, and render it inside `<Suspense>`.";
        };
    }
}
