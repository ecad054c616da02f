package dev.bundledoctor.rules.internal.lazy.code;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the events that a visitor causes from those that a page fires by itself, such as {@code load} or {@code ready}. */
final class Events {
    private static final Pattern ACTION = Pattern.compile(
            "(?i).*(click|submit|change|input|drop|paste|copy|key(down|up|press)|(mouse|pointer)(down|up)"
                    + "|touch(start|end)|drag(start|end)|contextmenu|press|tap|select|confirm|cancel|close|save|export|import|download|upload|print|delete|finish|ok)");
    private static final Pattern PROPERTY =
            Pattern.compile("on(?!Before|Auth|State|Route|Visibility|Ready)([A-Za-z]+?)(Capture)?");
    private static final Pattern DIRECTIVE = Pattern.compile("(?:@|v-on:|on:?)([\\w-]+)([.|].*)?");
    /** These end as an action does, and fire without one. */
    private static final Pattern NO_ACTION = Pattern.compile(
            "(?i).*((state|visibility|hash|orientation|route|size|media|network|auth)-?change|hook|book|look|bootstrap)");

    private Events() {}

    /** Takes an event's own name, such as {@code click}. */
    static boolean isAction(String event) {
        return ACTION.matcher(event).matches() && !NO_ACTION.matcher(event).matches();
    }

    /** Takes the name of a JSX attribute or a property, such as {@code onClick}. */
    static boolean isHandlerProperty(String name) {
        return namesAction(PROPERTY, name);
    }

    /** Takes the name of a template's attribute, such as {@code @click.prevent} or {@code on:click}. */
    static boolean isHandlerAttribute(String name) {
        return namesAction(DIRECTIVE, name);
    }

    private static boolean namesAction(Pattern pattern, String name) {
        Matcher parts = pattern.matcher(name);
        return parts.matches() && isAction(parts.group(1));
    }
}
