package dev.bundledoctor.internal.source.reader;

import java.util.List;
import java.util.stream.Stream;

/** Components in the notation of {@link Marked}. Each is valid, so that its framework's compiler can read it too. */
final class ComponentSamples {
    record Sample(String extension, String code) {}

    private static final List<String> VUE_TEMPLATES_FOR_A = List.of(
            "a {{ ['a', ...›a.b(), { ›a, b: `${›a}` }] }} <!-- {{ a }} --><p title='a' a>{{ b.a < ›a }}</p>",
            "<p :b='›a > 1' v-bind:[›a].prop='›a' .c='›a' v-show='›a' v-bind='›a' :›a :a-b />",
            "<p @click='›a(); ›a.b++' v-on:[›a]='(a) => a' @b='function () { ›a }' @c='›a' />",
            "<p v-for='a in ›a' :key='a' v-if='›a'>{{ a }}</p><p v-else-if='›a'><br>{{ ›a }}</p>",
            "<p v-for='({ b = 1 }, c, a) of ›a'><input :b='a' :a></p><p v-for='{ a: b } in ›a'>{{ ›a }}</p>",
            "<B v-slot='{ a }' :b='›a'>{{ a }}</B><B><template #[›a]='{ b: [a] }'>{{ a }}</template></B>{{ ›a }}",
            "<p v-pre :b='a'><template>{{ a }}</template></p><input v-model='›a.b'><a>{{ ›a }}</a>",
            "<textarea><p :b='a'>{{ ›a }}</textarea><p title='</template>'>{{ '</template>' + ›a }}</p>",
            "<p ref='›a' /><p :ref='›a' />");

    private static final List<String> VUE = List.of(
            """
            <template><›MyList></›MyList><›my-list /><›MyList.Item /><tr is="vue:›my-list" /><component is="MyList" />
            <component :is="›MyList" /><mylist /></template><script setup>import ‹MyList from './a.vue'</script>""",
            "<script setup>import ‹Button from 'a'</script><template><button /><›Button /></template>",
            "<script setup>import ‹Transition from 'a'</script><template><Transition /></template>",
            "<script setup>import ‹vMyFocus from 'a'</script><template><p ›v-my-focus:a.b='1' /></template>",
            "<script setup>const ‹myId = 1</script><template><p :›my-id /></template>",
            "<script>import ‹a from 'a'; export default { b: ›a }</script><template>{{ a }}</template>",
            "<script>const ‹a = 1</script><script setup>›a</script><template>{{ ›a }}</template>",
            "<script>export const b = ›a</script><script setup>import ‹a from 'a'</script><i18n>{{ a }}</i18n>",
            """
            <script setup lang="ts" generic="T extends ›A<{ a: 1 }>">import type { ‹A } from 'a'; let b: T</script>
            <template><A :b="b as ›A" :c="f<›A>(b)" /></template>""",
            """
            <script setup>const ‹a = {}</script><style>a { color: v-bind(›a); /* v-bind(a) */
            background: url(//b/c.png) v-bind('›a.b + f(›a)') }</style>""");

    private static final List<String> SVELTE_TEMPLATES_FOR_A = List.of(
            "a {›a} {'}' + ›a} {`${›a}}`} {b ? /}/ : ›a} {b /* } */ + ›a} <!-- {a} --><p a title='a {›a}' />",
            "<B {...›a} {›a} b={›a > 1} c=\"{\"a\" + ›a}\" on:a={›a} on:a /><›a.B></›a.B><a href='b'>a</a>",
            "<p use:›a use:›a.b={›a} in:›a|global out:›a class:›a style:›a|important {@attach ›a}></p>",
            "<p transition:›a class:a={1} style:a='1'></p><B bind:›a bind:b={›a} bind:c={() => ›a, (a) => a} />",
            "{#each ›a as { a }, b (a)}<p animate:a>{a}</p>{:else}{›a}{/each}{#each ›a as b, a}{a}{/each}{›a}",
            "{#each ›a as b (›a(b))}<p animate:›a></p>{/each}{f(b < ›a, c > (d))}{#each ›a, a}{a}{/each}",
            "{#await ›a}{›a}{:then a}{a}{:catch b}{›a}{/await}{#await ›a.then(b) then { a }}{a}{/await}",
            "{#if ›a}{@const a = 1}{a}{:else if ›a}{@html ›a}{:else}{@debug ›a}{/if}{#key ›a}{›a}{/key}",
            "{#snippet b(a)}{a}{/snippet}{@render b(›a)}<p>{#snippet a()}{/snippet}{@render a()}</p>{›a}",
            "<B let:a c={›a}>{a}<p slot='b'>{›a}</p><p slot='c' let:b={{ a }} title={a}>{a}</p></B>",
            "<script-list b={›a} /><Script b={›a} />{›$a} <svelte:component this={›a} /><ul><li>{›a}<li>{›a}</ul><textarea><b {›a}></textarea>",
            "<svelte:head><script>a = {}</script></svelte:head>{›a}<style>a { color: red }</style>");

    private static final List<String> SVELTE = List.of(
            "<script module>export const ‹a = 1</script><script>›a</script>{›a}",
            "<script context='module'>const ‹a = 1; ›a</script><script>let a</script>{a}",
            "<script>import ‹a from 'a'; ›$a = 1; f(($a) => $a); $: b = ›$a</script>",
            "<script>$: ‹›a = 1; f(›a)</script>{›a}",
            "<script>let ‹state = $state(0)</script>{›state}",
            "<script>import { ‹derived } from 'svelte/store'; const a = $derived(1)</script>",
            "<script>import { ‹state } from 'a'; f(›$state)</script>",
            "<script>import ‹B from 'a'</script><›B><b>B</b></›B>{#each c as B}<B />{/each}",
            """
            <script lang="ts" generics="T extends { a: ›A }">import type { ‹A } from 'a'</script>
            {#each b as ›A[] as c}{c}{/each}{#snippet d<U>(e: ›A)}{/snippet}""");

    private static final List<String> ASTRO_TEMPLATES_FOR_A = List.of(
            "a's {›a} <!-- {a} --><p a title='{a}' {›a} {...›a} b={›a > 1} c=`${›a}` set:html={›a} />",
            "{›a.map((b) => <li class={›a}>it's {›a}<br>{b.map((a) => <i>{a}</i>)}</li>)}",
            "{›a < 1 ? <><p>a</p></> : (<p>{›a}</p><p>{›a}</p>)} {/* a */} {'}' + ›a}",
            "{() => { const b = <p>{›a}</p>\n return ›a }}",
            "<›a.B client:load>{›a && <›a.C />}</›a.B><a>a</a><p is:raw>{a}</p>",
            "<script>a.b({ a })</script><style define:vars={{ ›a }}>a { b: a }</style>");

    private static final List<String> ASTRO = List.of(
            "---\nimport ‹B from 'b'; const c = '---' + ›B;\n---\n<›B>B</›B><b />",
            "---\nconst a = 1;\n---\n<script>import ‹a from 'a'; ›a</script><script>a</script>{a}");

    private ComponentSamples() {}

    static Stream<Sample> all() {
        return Stream.of(
                        wrapped("vue", "<script setup>let ‹a</script><template>%s</template>", VUE_TEMPLATES_FOR_A),
                        wrapped("vue", "%s", VUE),
                        wrapped("svelte", "<script>let ‹a</script>%s", SVELTE_TEMPLATES_FOR_A),
                        wrapped("svelte", "%s", SVELTE),
                        wrapped("astro", "---\nlet ‹a;\n---\n%s", ASTRO_TEMPLATES_FOR_A),
                        wrapped("astro", "%s", ASTRO))
                .flatMap(samples -> samples);
    }

    private static Stream<Sample> wrapped(String extension, String format, List<String> parts) {
        return parts.stream().map(part -> new Sample(extension, format.replace("%s", part)));
    }
}
