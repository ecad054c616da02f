package dev.bundledoctor.rules.internal.lazy;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.SourceFile;
import dev.bundledoctor.js.Variable;
import dev.bundledoctor.rules.internal.lazy.code.OwnFiles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells what a module does to the rest of a page merely by loading. Such a module cannot wait, whoever uses its exports. */
final class LoadEffects {
    private static final Pattern STATEMENT = Pattern.compile("(?m)^[\\w$]+(\\.[\\w$]+)*\\s*(\\(|=[^=>]|\\[)");
    private static final Pattern ON_PAGE = Pattern.compile(
            "(?s)((window|globalThis|self)\\.)?(document\\.|customElements\\.|addEventListener\\(|setInterval\\(|[A-Z]\\w*\\.prototype\\.).*");
    private static final Pattern SETS_GLOBAL = Pattern.compile("(?s)(?:window|globalThis|self)\\.([\\w$]+)\\s*=.*");
    /** A rule for an element itself, as {@code body} or {@code h1, h2}, styles whatever page is shown. */
    private static final Pattern GLOBAL_RULE =
            Pattern.compile("(?m)(^|})(\\*|html|body|a|p|h[1-6]|button|input|table|img|ul)\\s*[,{]");

    private final OwnFiles files;
    private final Map<BundleModule, List<Node>> statements = new HashMap<>();

    LoadEffects(OwnFiles files) {
        this.files = files;
    }

    /**
     * Tells whether a module changes the document or a global that other code names. With {@code countsSettings}, it also counts
     * if it sets up something that stays, as {@code dayjs.extend(utc)} does.
     */
    boolean isReliedOn(BundleModule module, Set<BundleModule> leaving, boolean countsSettings) {
        return statementsOf(module).stream().anyMatch(statement -> {
            Matcher global = SETS_GLOBAL.matcher(statement.text());
            if (global.matches()) {
                return global.group(1).startsWith("on")
                        || files.mentioning(global.group(1)).stream()
                                .anyMatch(reader ->
                                        files.modulesOf(reader).stream().noneMatch(leaving::contains));
            }
            Optional<Variable> subject = statement
                    .descendants()
                    .filter(node -> node.is("identifier"))
                    .findFirst()
                    .flatMap(name -> files.of(module).orElseThrow().file().variableOf(name));
            return subject.isEmpty()
                    ? ON_PAGE.matcher(statement.text()).matches()
                    : countsSettings && comesFromWhatStays(module, subject.get(), leaving);
        });
    }

    /** Tells whether a module is a style sheet that styles more than its own component. */
    static boolean stylesEveryPage(BundleModule module) {
        return module.path().matches(".*(?<!\\.module)\\.(css|scss|less)")
                && GLOBAL_RULE.matcher(OwnFiles.textOf(module)).find();
    }

    private boolean comesFromWhatStays(BundleModule module, Variable variable, Set<BundleModule> leaving) {
        SourceFile file = files.of(module).orElseThrow().file();
        return file.imports().stream()
                .filter(statement -> file.variablesOf(statement).contains(variable))
                .flatMap(statement -> module.dependencies().stream()
                        .filter(edge -> edge.request().equals(statement.request())))
                .anyMatch(edge -> !edge.liveTargets().isEmpty()
                        && edge.liveTargets().stream().noneMatch(leaving::contains));
    }

    private List<Node> statementsOf(BundleModule module) {
        return statements.computeIfAbsent(
                module,
                unused -> !files.has(module)
                                || !STATEMENT.matcher(OwnFiles.textOf(module)).find()
                        ? List.of()
                        : files.of(module).stream()
                                .flatMap(script -> script.file().scripts().stream())
                                .filter(script -> script.role() == SourceFile.Script.Role.MODULE)
                                .flatMap(script -> script.program().children().stream())
                                .filter(statement -> statement.is("expression_statement"))
                                .toList());
    }
}
