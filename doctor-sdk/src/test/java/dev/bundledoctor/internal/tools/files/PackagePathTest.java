package dev.bundledoctor.internal.tools.files;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PackagePathTest {
    @ParameterizedTest
    @CsvSource({
        "node_modules/a/lib/x.js, a,",
        "../../node_modules/a/node_modules/@b/c/x.js, @b/c,",
        "node_modules/.pnpm/a@1.2.3-beta.4(b@2.0.0)/node_modules/a/x.js, a, 1.2.3-beta.4",
        "node_modules/.pnpm/a@1.2.3_patch_hash=abc/node_modules/a/x.js, a, 1.2.3",
        "node_modules/.pnpm/a@1.2.3/node_modules/a/node_modules/bundled/x.js, bundled,",
        "node_modules/.pnpm/a@1.2.3/node_modules/other/x.js, other,",
        "node_modules/.pnpm/a@file+..+a/node_modules/a/x.js, a,",
        "node_modules/.store/a-b-npm-1.2.3-0123456789/node_modules/a-b/x.js, a-b, 1.2.3",
        "node_modules/.store/a-b-virtual-0123456789/package/x.js, a-b,",
        "../.yarn/berry/cache/@a-b-npm-1.2.3-0123456789-10c0.zip/node_modules/@a/b/x.js, @a/b, 1.2.3",
    })
    void readsNameAndVersion(String path, String name, String version) {
        PackagePath found = PackagePath.of(path).orElseThrow();
        assertThat(found.name()).isEqualTo(name);
        assertThat(found.version()).isEqualTo(version);
    }

    @ParameterizedTest
    @ValueSource(strings = {"src/x.js", "src/my_node_modules/a/x.js", "node_modules/.cache/a/x.js"})
    void findsNoPackageInOtherFolders(String path) {
        assertThat(PackagePath.of(path)).isEmpty();
    }
}
