package dev.bundledoctor.rule;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a rule is called, and how it behaves until it is configured.
 *
 * @param <C> the record of its options
 */
public final class RuleMeta<C> {
    private static final Pattern TITLE = Pattern.compile("[\\w@][\\w@/.:-]*");

    /** The options of a rule that has none. */
    public record NoConfig() {}

    private final String title;
    private final Category category;
    private final C defaultConfig;
    private final Severity severity;
    private final @Nullable String code;
    private final @Nullable String referenceUrl;

    private final boolean isForBrowsersOnly;

    private RuleMeta(
            String title,
            Category category,
            C defaultConfig,
            Severity severity,
            @Nullable String code,
            @Nullable String referenceUrl,
            boolean isForBrowsersOnly) {
        this.title = title;
        this.category = requireNonNull(category, "category");
        this.defaultConfig = defaultConfig;
        this.severity = requireNonNull(severity, "severity");
        this.code = code;
        this.referenceUrl = referenceUrl;
        this.isForBrowsersOnly = isForBrowsersOnly;
    }

    /** Describes a rule that warns by default. The user's options are merged over {@code defaultConfig}. */
    public static <C extends Record> RuleMeta<C> of(String title, Category category, C defaultConfig) {
        if (!TITLE.matcher(title).matches()) {
            throw new IllegalArgumentException("A rule's title is its name in the config, such as \"no-moment\"; \""
                    + title + "\" cannot be one.");
        }
        return new RuleMeta<>(
                title, category, requireNonNull(defaultConfig, "defaultConfig"), Severity.WARN, null, null, false);
    }

    /** Describes a rule with no options that warns by default. */
    public static RuleMeta<NoConfig> of(String title, Category category) {
        return of(title, category, new NoConfig());
    }

    /** Returns a copy with another default severity. */
    public RuleMeta<C> withSeverity(Severity defaultSeverity) {
        return new RuleMeta<>(title, category, defaultConfig, defaultSeverity, code, referenceUrl, isForBrowsersOnly);
    }

    /** Returns a copy with a short code, such as {@code E1001}. */
    public RuleMeta<C> withCode(String shortCode) {
        return new RuleMeta<>(title, category, defaultConfig, severity, shortCode, referenceUrl, isForBrowsersOnly);
    }

    /** Returns a copy with the address of the rule's documentation. */
    public RuleMeta<C> withReferenceUrl(String url) {
        return new RuleMeta<>(title, category, defaultConfig, severity, code, url, isForBrowsersOnly);
    }

    /** Returns a copy whose rule does not check server builds. */
    public RuleMeta<C> forBrowsersOnly() {
        return new RuleMeta<>(title, category, defaultConfig, severity, code, referenceUrl, true);
    }

    /** Tells whether the rule leaves server builds out. */
    public boolean isForBrowsersOnly() {
        return isForBrowsersOnly;
    }

    /** Returns the rule's name. */
    public String title() {
        return title;
    }

    /** Returns what the rule looks at. */
    public Category category() {
        return category;
    }

    /** Returns the options that hold where the user gives none. */
    public C defaultConfig() {
        return defaultConfig;
    }

    /** Returns the severity that holds where the user gives none. */
    public Severity severity() {
        return severity;
    }

    /** Returns the short code, if there is one. */
    public Optional<String> code() {
        return Optional.ofNullable(code);
    }

    /** Returns the address of the rule's documentation, if there is one. */
    public Optional<String> referenceUrl() {
        return Optional.ofNullable(referenceUrl);
    }
}
