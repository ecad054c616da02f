package dev.bundledoctor.rules.internal.lazy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Components that the first screen does not show. */
class LazyComponentsTest {
    private static final String EDITOR =
            "import { toSheet } from 'kit';\nexport default function Editor() { return <p>{toSheet('a')}</p>; }\n";

    @TempDir
    Path folder;

    private LazyApp react(String body) {
        return LazyApp.in(folder)
                .with("Editor.jsx", EDITOR)
                .with(
                        "app.jsx",
                        "import { useState } from 'react';\nimport Editor from './Editor';\n\nexport function App() {\n  const [open, setOpen] = useState(false);\n"
                                + body + "\n}\n");
    }

    private LazyApp vue(String template, String script) {
        return LazyApp.in(folder)
                .with(
                        "Editor.vue",
                        "<script setup>\nimport { toSheet } from 'kit';\n</script>\n<template>{{ toSheet('a') }}</template>\n")
                .fromComponent(
                        "App.vue",
                        "<template>" + template + "</template>\n"
                                + script.replaceFirst(">", ">\nimport Editor from './Editor.vue';\n")
                                + "\n</script>\n");
    }

    @Test
    void aClosedComponentGetsABoundaryOfItsOwn() {
        assertThat(react(
                                "  return (\n    <main onClick={() => setOpen(true)}>\n      {open && <Editor title=\"a\" />}\n    </main>\n  );")
                        .fixed("app.jsx"))
                .isEqualTo("""
        import { lazy, Suspense, useState } from 'react';

        const Editor = lazy(() => import('./Editor'));

        export function App() {
          const [open, setOpen] = useState(false);
          return (
            <main onClick={() => setOpen(true)}>
              {open && (
                <Suspense fallback={null}>
                  <Editor title="a" />
                </Suspense>
              )}
            </main>
          );
        }
        """);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "return open ? <Editor /> : <a onClick={() => setOpen(true)} />;",
                "if (!open) return null;\nreturn <Editor></Editor>;",
                "const [tab, setTab] = useState('list');\nreturn <p onClick={() => setTab('edit')}>{tab === 'edit' && <Editor />}</p>;",
                "return <Modal open={open} onClose={() => setOpen(false)}><Editor /></Modal>;",
                "return <Dialog><DialogContent><Editor /></DialogContent></Dialog>;",
                "return <DropdownMenu open={open} onOpenChange={setOpen}><DropdownMenuContent><Editor /></DropdownMenuContent></DropdownMenu>;",
                "return <Popover.Root open={open}><Trigger /><CalendarPopover><Editor /></CalendarPopover></Popover.Root>;"
            })
    void eachKindOfGateIsSeen(String body) {
        assertThat(react(body).fixed("app.jsx"))
                .contains("lazy(() => import('./Editor'))", "<Suspense fallback={null}>");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "return !open && <Editor />;",
                "useEffect(() => setOpen(true), []);\nreturn open && <Editor />;",
                "useEffect(() => { load().then(setOpen); }, []);\nreturn open && <Editor />;",
                "return <>{open && <Editor />}<Editor /></>;",
                "return <Modal open={open} keepMounted><Editor /></Modal>;",
                "return <Modal open={open} title={<Editor />}></Modal>;",
                "return <Dialog defaultOpen><DialogContent><Editor /></DialogContent></Dialog>;",
                "return <Popover.Root open={open}><Editor /><Popover.Content /></Popover.Root>;",
                "return window.isAdmin && <Editor />;"
            })
    void whatMayShowAtFirstIsNoFinding(String body) {
        assertThat(react(body).findings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"<Editor ref={box} />, has a `ref`", "<Fade><Editor /></Fade>, looks into"})
    void aComponentThatIsExpectedAtOnceGetsNoEdit(String element, String reason) {
        assertThat(react("return open && " + element + ";").message()).contains("There is no edit", reason);
    }

    @Test
    void twoDecisionsInOneFileAreMadeTogether() {
        LazyApp app = react("return <p>{open && <Editor />}{open && <Chart />}</p>;")
                .with("Chart.jsx", "export const Chart = () => " + App.text("chart", 50_000) + ";");
        app.app().edit("src/app.jsx", "import Editor", "import { Chart } from './Chart';\nimport Editor");

        assertThat(app.findings()).hasSize(2);
        assertThat(app.fixed("app.jsx")).containsOnlyOnce("lazy, Suspense,").contains("({ default: m.Chart })");
    }

    static Stream<Arguments> vueComponents() {
        return Stream.of(
                Arguments.of(
                        "<a @click=\"open = true\" /><Editor v-if=\"open\" />",
                        "<script setup>import { ref } from 'vue';\nconst open = ref(false);",
                        true),
                Arguments.of(
                        "<a v-if=\"!open\" @click=\"show\" /><p v-else><Editor /></p>",
                        "<script setup>import { ref } from 'vue';\nconst open = ref(false);\nfunction show() { open.value = true; }",
                        true),
                Arguments.of(
                        "<a @click=\"show()\" /><editor v-if=\"open\"></editor>",
                        "<script>export default { components: { Editor }, data: () => ({ open: false }), methods: { show() { this.open = true; } } };",
                        true),
                Arguments.of(
                        "<Editor v-show=\"open\" />",
                        "<script setup>import { ref } from 'vue';\nconst open = ref(false);",
                        false),
                Arguments.of(
                        "<Editor v-if=\"open\" />",
                        "<script setup>import { onMounted, ref } from 'vue';\nconst open = ref(false);\nonMounted(() => { open.value = true; });",
                        false));
    }

    @ParameterizedTest
    @MethodSource("vueComponents")
    void inVue(String template, String script, boolean waits) {
        if (waits) {
            assertThat(vue(template, script).fixed("App.vue"))
                    .contains("const Editor = defineAsyncComponent(() => import('./Editor.vue'));");
        } else {
            assertThat(vue(template, script).findings()).isEmpty();
        }
    }

    @Test
    void inSvelte() {
        LazyApp app = LazyApp.in(folder)
                .with("Editor.svelte", "<script>\nimport { toSheet } from 'kit';\n</script>\n{toSheet('a')}\n")
                .fromComponent(
                        "App.svelte",
                        "<script>\n  import Editor from './Editor.svelte';\n  let open = false;\n</script>\n{#if !open}\n  <button on:click={() => (open = true)}>Edit</button>\n{:else}\n  <Editor>Text</Editor>\n{/if}\n");

        assertThat(app.fixed("App.svelte"))
                .contains(
                        "  {#await import('./Editor.svelte') then { default: Editor }}\n    <Editor>Text</Editor>\n  {/await}\n{/if}");
    }
}
