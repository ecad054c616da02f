package dev.bundledoctor.internal.source.reader;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptScopesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "import ‹a from 'a'; f(...›a.b, { ›a, [›a]: 1, a: 2 }, b.a, `${›a}`); a: for (;;) break a;",
                "import { b as ‹a } from 'a'; export { ›a, ›a as c }; export { a as d } from 'd'; export default ›a;",
                "import * as ‹a from 'a'; (a) => a; ({ a }) => a; ([, ...a]) => a; ({ a: b = ›a }) => ›a;",
                "function f() { ›a; if (b) { var ‹a; } for (var ‹a of c) ›a; } a;",
                "let ‹a; { let a; a; } for (const a of b) a; for (›a of b); switch (›a) { case 1: let a; a; }",
                "export {}; { ›f(); function ‹f() {} } f();",
                "let ‹e; try { ›e; } catch ({ e }) { e; } finally { ›e; }",
                "try {} catch (‹e) { var ›e = 1; ›e; } e;",
                "let ‹a; (function a() { a; }); (class a extends a {}); ({ a() { ›a; }, get [›a]() {} });",
                "(function ‹a(b = ›a) { ›a; (function (a) { a; }); }); a;",
                "let ‹a; function f(b = ›a) { var a; a; }",
                "function f(‹a) { var ‹a; ›a; }",
                "class ‹A { A = ›A; static { var A; A; } #A() { new ›A(); } } ›A;",
                "let ‹a; [›a, { b: ›a = ›a, ...›a }] = c; ({ ›a } = c); (›a) = 1; ›a++;",
                "import ‹a from 'a'; <a a={›a}><›a.B {...›a}></›a.B><a:a /><a-b />a</a>;",
                "import ‹A from 'a'; <›A A='A'><b.A /></›A>;",
                "import ‹_ from 'a'; <›_ />; const é = '😀' + ›_;",
                "let ‹a; ›\\u0061;",
                "let ‹a; { using a = f(); a; } @›a class B { @›a m(a) {} }",
                "let ‹a; (0, eval)('a'); eval?.('a'); window.eval('a');"
            })
    void findsEveryUseInJavaScript(String code) {
        Marked.assertUses("a.jsx", code);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "const ‹A = 1; function f<A>(b: A): typeof ›A { type A = 1; return ›A; }",
                "type ‹A = 1; function f(A: ›A): ›A[] { return A; }",
                "import type { ‹A } from 'a'; let b: ›A.B.C, c: B.A, d: [A: ›A], e: { A: 1; [A: string]: ›A };",
                "import { type ‹A } from 'a'; export type { ›A }; class B extends C<›A> implements ›A {}",
                "import ‹a = require('a'); import b = ›a.b; export = ›a;",
                "import ‹a from 'a'; function f(a: 1) { let b: ›a.B; } type F = (a: 1) => typeof a;",
                "type ‹B = 1; type A<T> = ›B extends [infer B, B] ? B : ›B;",
                "type A<T> = T extends (a: infer ‹B) => infer ‹B ? ›B : B;",
                "type ‹K = 1; type A = { [K in 'a' as `${K}`]: K } | ›K;",
                "const ‹A = 1; enum E { A, B = A } enum E { C = A } enum F { D = ›A }",
                "namespace N { export const ‹a = 1; } namespace N { ›a; } namespace M { a; }",
                "const ‹a = 1; namespace N { const a = 2; } namespace N.M { ›a; }",
                "const ‹N = 1; namespace M { namespace N { export type A = 1; } ›N; }",
                "interface ‹A {} interface ‹A { b: ›A } const ‹A = 1; namespace ‹A {} ›A;",
                "function ‹f(a: 1): 1; function ‹f(a: any) { ›f(a); } ›f(1);",
                "import ‹a from 'a'; @›a() class B { @›a c; constructor(@›a(›a) private a: 1) { a; } }",
                "function f(‹a: unknown): asserts ›a is 1 { (›a as any) = ›a!; (<any>›a) = ›a satisfies 1; }",
                "let ‹a; { using a = f(); a; } declare function g(a: 1): void; abstract class B { abstract a(a): 1; }"
            })
    void findsEveryUseInTypeScript(String code) {
        Marked.assertUses("a.ts", code);
    }
}
