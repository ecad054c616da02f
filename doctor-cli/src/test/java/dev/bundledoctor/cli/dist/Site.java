package dev.bundledoctor.cli.dist;

import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;

/** A project that uses the installed plugins, and whose builds each run in a process of their own. */
record Site(App app) {
    static Site in(Path folder) {
        return new Site(Distribution.link(
                App.in(folder),
                "@rollup",
                "@rsbuild",
                "@rspack",
                "@vitejs",
                "compression-webpack-plugin",
                "esbuild",
                "next",
                "react",
                "react-dom",
                "rollup",
                "rspack2",
                "terser",
                "vite",
                "vite7",
                "vite-plugin-singlefile",
                "webpack"));
    }

    Site file(String path, String content) {
        app.file(path, content);
        return this;
    }

    /** Writes a script of about this length. */
    Site script(String path, int bytes) {
        return file(path, "globalThis.app = " + App.text(path, bytes) + ";");
    }

    Site page(String path, String script) {
        return file(
                path,
                "<html><head></head><body><script type=\"module\" src=\"" + script + "\"></script></body></html>");
    }

    /** Makes one rule an error in the project's config. */
    Site rule(String name, String options) {
        return file("doctor.config.json", "{ linter: { rules: { '" + name + "': ['error', " + options + "] } } }");
    }

    Site budget(String limit) {
        return rule("entry-size-limit", "{ maxInitialSize: '" + limit + "' }");
    }

    Run run(String module) {
        file("build.mjs", module);
        return Distribution.node(app, "build.mjs");
    }

    /** Builds with Vite; the config may use {@code doctor} and {@code load}. */
    Run vite(String version, String config) {
        return run("""
                import doctor from 'bundle-doctor/vite';
                import { build } from '%s';
                const load = (name) => import(name).then((all) => all.default ?? all);
                await build({ configFile: false, ...%s }).catch((error) => { console.log(error.message); process.exitCode = 1; });
                """.formatted(version, config));
    }

    /** Builds with webpack or Rspack; the config, or the list of them, may use {@code DoctorPlugin} and {@code require}. */
    Run compile(String bundler, String config) {
        return run("""
                import { createRequire } from 'node:module';
                import { DoctorPlugin } from 'bundle-doctor';
                const require = createRequire(import.meta.url);
                const lib = await import('%s');
                const configs = [%s].flat().map((one) => ({ mode: 'production', performance: false, ...one }));
                (lib.rspack ?? lib.default)(configs, (error, stats) => {
                  console.log(error ?? stats.toString('errors-warnings'));
                  process.exitCode = error || stats.hasErrors() ? 1 : 0;
                });
                """.formatted(bundler.equals("rspack") ? "@rspack/core" : bundler, config));
    }

    Run esbuild(String config) {
        return run("""
                import doctor from 'bundle-doctor/esbuild';
                import { build } from 'esbuild';
                await build({ bundle: true, minify: true, outdir: 'dist', ...%s }).catch(() => (process.exitCode = 1));
                """.formatted(config));
    }

    Path path(String name) {
        return app.folder().resolve(name);
    }

    BuildJson record(String name) {
        return Cli.check(path(name)).build();
    }

    /** Returns the length of the files under a folder whose names fit. */
    long shipped(String folder, String pattern) {
        return App.files(path(folder), "").stream()
                .filter(file -> file.getFileName().toString().matches(pattern))
                .mapToLong(file -> file.toFile().length())
                .sum();
    }
}
