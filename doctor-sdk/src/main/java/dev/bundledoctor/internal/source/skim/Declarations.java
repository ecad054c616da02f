package dev.bundledoctor.internal.source.skim;

import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.lexer.JsLexer;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import dev.bundledoctor.js.Js;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Tells which of an ES module's declarations and imports each export needs. In doubt, code counts as needed.
 */
public final class Declarations {
    /** Stands for every export. */
    public static final String ALL = "*";

    private static final String DEFAULT = "default";

    /**
     * A declaration or another statement.
     *
     * @param start its offset in the source's bytes
     * @param weight about how many bytes it takes when it is minified
     * @param mentions the names that it takes from the module's scope
     */
    public record Unit(int start, int end, int weight, Effect effect, Set<String> mentions) {}

    /** What a statement may do as the module loads, which decides whether a bundler can drop it. */
    public enum Effect {
        NONE,
        /** It is a class that extends another. Some versions of webpack empty the base of an unused one, and ship the rest. */
        EXTENDS,
        /** It reads a property, as in {@code const format = Ticks.numeric}. Some bundlers drop that and some do not. */
        READS,
        /** It runs code to make or extend one name, as in {@code Bar.id = 'bar'}. Only a close analysis can drop that. */
        BUILDS,
        /** It may do anything, and always stays. */
        ANY
    }

    /** A name in another module. */
    public record Origin(String request, String name) {}

    private final Tokens tokens;
    private final List<Unit> units = new ArrayList<>();
    private final Map<String, List<Integer>> declared = new HashMap<>();
    private final Map<String, String> exported = new HashMap<>();
    private final Map<String, Origin> imported = new HashMap<>();
    private final Set<String> stars = new HashSet<>();
    private final Set<String> requests = new HashSet<>();
    private boolean hasBareImport;

    private Declarations(Tokens tokens) {
        this.tokens = tokens;
    }

    /** Reads a module's source. Returns nothing if the source is not an ES module or cannot be read as one. */
    public static Optional<Declarations> of(byte[] source) {
        Declarations module = new Declarations(new Tokens(source));
        Statements.of(module.tokens).forEach(module::read);
        return Optional.of(module)
                .filter(read -> !read.exported.isEmpty() || !read.stars.isEmpty() || !read.imported.isEmpty());
    }

    public List<Unit> units() {
        return Collections.unmodifiableList(units);
    }

    public Set<String> exports() {
        return Collections.unmodifiableSet(exported.keySet());
    }

    /** Returns the exports that only re-export a name of another module, each with its origin. */
    public Map<String, Origin> passedOn() {
        Map<String, Origin> origins = new HashMap<>();
        exported.forEach((name, local) ->
                Optional.ofNullable(imported.get(local)).ifPresent(origin -> origins.put(name, origin)));
        return origins;
    }

    /** Returns the requests of the module's {@code export * from} statements. */
    public Set<String> stars() {
        return Collections.unmodifiableSet(stars);
    }

    /** Tells whether the module has an import that takes no name, such as {@code import './polyfill'}. */
    public boolean hasBareImport() {
        return hasBareImport;
    }

    /** The declarations and imported names that a given set of exports needs. */
    public final class Needs {
        private final BitSet live = new BitSet();
        private final Map<String, Set<String>> taken = new HashMap<>();

        private Needs(Set<String> exports, BitSet alsoKept, BitSet dropped, Effect leastKept) {
            Deque<String> pending = new ArrayDeque<>();
            IntConsumer keep = unit -> {
                if (!live.get(unit) && !dropped.get(unit)) {
                    live.set(unit);
                    pending.addAll(units.get(unit).mentions());
                }
            };
            IntStream.range(0, units.size())
                    .filter(unit -> units.get(unit).effect().compareTo(leastKept) >= 0 || alsoKept.get(unit))
                    .forEach(keep);
            (exports.contains(ALL) ? exported.keySet() : exports)
                    .forEach(name -> Optional.ofNullable(exported.get(name)).ifPresent(pending::add));
            exports.stream()
                    .filter(name -> !exported.containsKey(name))
                    .forEach(name -> stars.forEach(request -> take(new Origin(request, name))));
            for (Set<String> seen = new HashSet<>(); !pending.isEmpty(); ) {
                String name = pending.pop();
                if (seen.add(name)) {
                    declared.getOrDefault(name, List.of()).forEach(keep::accept);
                    Optional.ofNullable(imported.get(name)).ifPresent(this::take);
                }
            }
        }

        public boolean keeps(int unit) {
            return live.get(unit);
        }

        /** Returns the names that are taken through a request, or nothing if the module takes no name through it at all. */
        public Optional<Set<String>> takenFrom(String request) {
            return requests.contains(request) ? Optional.of(taken.getOrDefault(request, Set.of())) : Optional.empty();
        }

        private void take(Origin origin) {
            taken.computeIfAbsent(origin.request(), unused -> new HashSet<>()).add(origin.name());
        }
    }

    /** Returns what these exports need. */
    public Needs needs(Set<String> exports) {
        return needs(exports, new BitSet(), new BitSet());
    }

    /**
     * Returns what these exports need, given what a build shows of the units.
     *
     * @param alsoKept the units that are known to stay for other reasons
     * @param dropped the units that are known to be gone, so that they keep nothing
     */
    public Needs needs(Set<String> exports, BitSet alsoKept, BitSet dropped) {
        return new Needs(exports, alsoKept, dropped, Effect.BUILDS);
    }

    /** Works as {@link #needs}, for a bundler that finds no effect in any statement that {@link Effect#BUILDS builds} a name. */
    public Needs leastNeeds(Set<String> exports, BitSet alsoKept, BitSet dropped) {
        return new Needs(exports, alsoKept, dropped, Effect.ANY);
    }

    private void read(Expr statement) {
        int first = statement.from();
        boolean isExport = tokens.isWord(first, "export");
        int keyword = Statements.afterModifiers(tokens, first);
        boolean isDefault = isExport && tokens.isWord(first + 1, DEFAULT);
        if (tokens.isWord(keyword, "interface")
                || (tokens.isWord(keyword, "type") && tokens.kind(keyword + 1) == JsLexer.WORD)) {
            return;
        }
        Optional<Clause> clause = Clause.at(tokens, first);
        if (clause.isPresent()) {
            clause.filter(values -> !values.isType()).ifPresent(this::readClause);
        } else if (tokens.isWord(first, "import") && "(.".indexOf(tokens.kind(first + 1)) < 0) {
            // TypeScript's `import a = require('x')` runs a module, as a bare import does.
            hasBareImport = true;
        } else if (Statements.declaresVariables(tokens, keyword)) {
            statement
                    .part(keyword + 1, statement.to())
                    .split(token -> tokens.kind(token) == ',' && Statements.startsVariable(statement, token + 1))
                    .forEach(one -> readVariable(one, isExport));
        } else if (Statements.isDeclaration(tokens, keyword)) {
            int at = tokens.kind(keyword + 1) == '*' ? keyword + 2 : keyword + 1;
            String name = tokens.kind(at) == JsLexer.WORD && !tokens.isWord(at, "extends") ? tokens.text(at) : DEFAULT;
            declare(name, statement, effectOfPure(statement));
            if (isExport) {
                exported.put(isDefault ? DEFAULT : name, name);
            }
        } else if (isDefault) {
            declare(DEFAULT, statement, effectOf(statement.part(first + 2, statement.to())));
            exported.put(DEFAULT, DEFAULT);
        } else if (tokens.kind(first + 1) == '.'
                && declared.containsKey(tokens.text(first))
                && statement.find(tokens::isAssignment) >= 0) {
            declare(tokens.text(first), statement, Effect.BUILDS);
        } else {
            declare("", statement, Effect.ANY);
        }
    }

    private void readVariable(Expr variable, boolean isExport) {
        int equals = variable.find(tokens::isAssignment);
        boolean isPattern = tokens.kind(variable.from()) != JsLexer.WORD;
        Effect effect = equals < 0 ? Effect.NONE : effectOf(variable.part(equals + 1, variable.to()));
        declare(tokens.text(variable.from()), variable, isPattern ? Effect.ANY : effect);
        if (isExport && !isPattern) {
            exported.put(tokens.text(variable.from()), tokens.text(variable.from()));
        }
    }

    private void readClause(Clause clause) {
        if (clause.request().isEmpty()) {
            clause.bindings().forEach(binding -> exported.put(binding.local(), binding.imported()));
            return;
        }
        String request = clause.request().get();
        if (clause.listsNothing()) {
            hasBareImport |= clause.isImport();
            return;
        }
        requests.add(request);
        for (Js.Binding binding : clause.bindings()) {
            Origin origin = new Origin(request, binding.imported());
            if (binding.local().equals(ALL)) {
                stars.add(request);
            } else if (clause.isImport()) {
                imported.put(binding.local(), origin);
            } else {
                // A re-export counts as an import under a name that no code can mention.
                imported.put("export " + binding.local(), origin);
                exported.put(binding.local(), "export " + binding.local());
            }
        }
    }

    private static Effect effectOf(Expr value) {
        return Statements.isPure(value) ? effectOfPure(value) : Effect.BUILDS;
    }

    private static Effect effectOfPure(Expr code) {
        if (Statements.readsProperty(code)) {
            return Effect.READS;
        }
        return code.find(token -> code.tokens().isWord(token, "extends")) >= 0
                        && code.find(token -> code.tokens().isWord(token, "class")) >= 0
                ? Effect.EXTENDS
                : Effect.NONE;
    }

    private void declare(String name, Expr code, Effect effect) {
        Set<String> mentions = FreeNames.in(code);
        mentions.remove(DEFAULT);
        declared.computeIfAbsent(name, unused -> new ArrayList<>(1)).add(units.size());
        units.add(new Unit(
                tokens.start(code.from()), tokens.start(code.to()), Statements.minifiedLength(code), effect, mentions));
    }
}
