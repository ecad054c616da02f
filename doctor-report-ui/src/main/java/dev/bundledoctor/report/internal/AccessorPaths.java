package dev.bundledoctor.report.internal;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.IExpressionContext;
import org.thymeleaf.exceptions.TemplateProcessingException;
import org.thymeleaf.standard.expression.IStandardVariableExpression;
import org.thymeleaf.standard.expression.IStandardVariableExpressionEvaluator;
import org.thymeleaf.standard.expression.StandardExpressionExecutionContext;

/**
 * Evaluates what the templates write inside <code>${…}</code>: a variable and a chain of accessors, so that
 * {@code finding.scope.routes} calls {@code finding.scope().routes()}. Operators go outside the braces, where Thymeleaf
 * itself evaluates them. Its default for the inside, OGNL, is a whole language, which is slow to start and to call a
 * record's methods.
 */
final class AccessorPaths implements IStandardVariableExpressionEvaluator {
    private final Map<Class<?>, Map<String, Method>> accessors = new ConcurrentHashMap<>();

    @Override
    public @Nullable Object evaluate(
            IExpressionContext context, IStandardVariableExpression path, StandardExpressionExecutionContext mode) {
        // Thymeleaf completes a condition that has no second branch, such as `${bar.isOver} ? 'over'`, with `${null}`.
        if (path.getExpression().equals("null")) {
            return null;
        }
        String[] names = path.getExpression().split("\\.", -1);
        Object value = requireNonNull(context.getVariable(names[0]), names[0]);
        for (int at = 1; at < names.length; at++) {
            value = read(value, names[at]);
        }
        return value;
    }

    private Object read(Object owner, String name) {
        // The classes behind List.of and toList are not public, so their methods are called through the interface.
        Class<?> type = owner instanceof List ? List.class : owner.getClass();
        Map<String, Method> known = accessors.computeIfAbsent(type, key -> new ConcurrentHashMap<>());
        try {
            Method accessor = known.get(name);
            if (accessor == null) {
                accessor = type.getMethod(name);
                known.put(name, accessor);
            }
            return accessor.invoke(owner);
        } catch (ReflectiveOperationException failure) {
            throw new TemplateProcessingException("Cannot read " + name + " of a " + type.getName() + ".", failure);
        }
    }
}
