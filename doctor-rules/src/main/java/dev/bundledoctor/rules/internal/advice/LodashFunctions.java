package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.SourceFile;
import dev.bundledoctor.js.Variable;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What each function of lodash weighs in a file of its own, and where that file behaves unlike the whole library. */
final class LodashFunctions {
    /** These need the whole library behind them. In the file of {@code template}, a template's {@code _} has only {@code escape}. */
    private static final Set<String> NEED_THE_WHOLE =
            Set.of("chain", "lodash", "mixin", "template", "templateSettings", "wrapperLodash");

    /** In the whole library their placeholder is {@code _}. In its own file each has a placeholder of its own. */
    private static final Set<String> TAKE_PLACEHOLDERS =
            Set.of("bind", "bindKey", "curry", "curryRight", "partial", "partialRight");

    /** Their own files ignore a shorthand such as {@code 'active'} in the place of the callback. */
    private static final Set<String> LOOPS =
            Set.of("each", "eachRight", "forEach", "forEachRight", "forIn", "forInRight", "forOwn", "forOwnRight");

    private final Map<String, List<String>> files = DataTable.byFirstColumn("lodash");

    boolean standsAlone(String name) {
        return files.containsKey(name) && !name.startsWith("_") && !NEED_THE_WHOLE.contains(name);
    }

    /** Tells whether an expression that stands for a function does the same with that function's own file. */
    static boolean behavesTheSame(String function, Node expression, SourceFile file) {
        Optional<Node> member = Expressions.memberOf(expression);
        // A property such as `memoize.Cache` is a setting that reaches other functions than in the whole library.
        if (member.isPresent() && !isCallOrApply(member.get())) {
            return false;
        }
        Optional<List<Node>> arguments = Expressions.callOf(expression).map(Expressions::argumentsOf);
        if (TAKE_PLACEHOLDERS.contains(function)) {
            return arguments.isPresent() && !file.document().content().contains(".placeholder");
        }
        if (LOOPS.contains(function)) {
            return arguments.stream()
                    .flatMap(all -> all.stream().skip(1).limit(1))
                    .noneMatch(callback -> callback.isLiteral() || callback.is("object", "array"));
        }
        return switch (function) {
            case "memoize" -> arguments.isPresent();
            // `_.times(2, 'a')` is [undefined, undefined], and with the function's own file it is [0, 1].
            case "times" ->
                arguments
                        .filter(all -> all.stream().noneMatch(argument -> argument.is("spread_element")))
                        .filter(all -> all.size() < 2 || isFunction(all.get(1), file))
                        .isPresent();
            default -> true;
        };
    }

    /** Returns the files that these functions load, their own among them. */
    Set<String> filesOf(Collection<String> functions) {
        Set<String> needed = new HashSet<>();
        Deque<String> pending = new ArrayDeque<>(functions);
        while (!pending.isEmpty()) {
            List<String> file = files.get(pending.pop());
            if (file != null && needed.add(file.get(0))) {
                pending.addAll(List.of(file.get(2).split(" ")));
            }
        }
        return needed;
    }

    /** Returns what these files weigh, as a share of the whole library. */
    double shareOf(Set<String> names) {
        return bytesOf(names) / bytesOf(Set.of("lodash"));
    }

    private double bytesOf(Set<String> names) {
        return names.stream()
                .map(files::get)
                .mapToDouble(file -> Double.parseDouble(file.get(1)))
                .sum();
    }

    private static boolean isCallOrApply(Node member) {
        return Expressions.callOf(member).isPresent()
                && Expressions.propertyOf(member)
                        .filter(name -> name.matches("call|apply|bind"))
                        .isPresent();
    }

    private static boolean isFunction(Node expression, SourceFile file) {
        return expression.isFunction()
                || file.variableOf(expression)
                        .map(LodashFunctions::holdsAFunction)
                        .orElseGet(() -> expression.text().matches("String|Number|Boolean"));
    }

    private static boolean holdsAFunction(Variable variable) {
        return variable.kind() == Variable.Kind.FUNCTION
                || (variable.kind() == Variable.Kind.CONST
                        && variable.declarations()
                                .get(0)
                                .parent()
                                .flatMap(declarator -> declarator.field("value"))
                                .filter(Node::isFunction)
                                .isPresent());
    }
}
