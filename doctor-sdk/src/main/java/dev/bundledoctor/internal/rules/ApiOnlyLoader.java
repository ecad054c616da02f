package dev.bundledoctor.internal.rules;

import dev.bundledoctor.rule.Rule;
import java.util.regex.Pattern;

/** The parent of every rule jar. It shows Java and the SDK's API, so a jar may bring any version of any other library. */
final class ApiOnlyLoader extends ClassLoader {
    private static final Pattern SHARED = Pattern.compile(
            "dev\\.bundledoctor\\.((graph|rule|js|testing)\\..*|BundleDoctor)|org\\.(graphstream|jspecify)\\..*");

    ApiOnlyLoader() {
        super(getPlatformClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (!SHARED.matcher(name).matches()) {
            throw new ClassNotFoundException(name);
        }
        return Rule.class.getClassLoader().loadClass(name);
    }
}
