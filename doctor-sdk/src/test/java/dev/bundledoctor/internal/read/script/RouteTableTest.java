package dev.bundledoctor.internal.read.script;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RouteTableTest {
    /** Writes each route as its path, what it loads, a question mark if that is not all, and its children. */
    private static String outline(List<RouteTable.Route> routes) {
        return routes.stream()
                .map(route -> route.path().orElse("?")
                        + route.loads().stream()
                                .map(request -> ">" + request.urls().get(0))
                                .collect(joining())
                        + (route.isPartlyUnknown() ? "?" : "")
                        + (route.children().isEmpty() ? "" : "(" + outline(route.children()) + ")"))
                .collect(joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '¤', textBlock = """
            r=[{path:"/a",component:()=>import("A")}] § /a>A
            var L=lazy(()=>import("A")),W=guard(L),r=[{path:"/a",element:x.jsx(S,{children:x.jsx(W,{})})}] § /a>A
            r=[{path:"/a",async lazy(){let{C}=await import("A");return{element:x.jsx(C,{})}}}] § /a>A
            r=[{path:"/a",lazy:{Component:async()=>(await import("A")).C,loader:async()=>(await import("B")).l}}] § /a>A>B
            r=[{path:"/a",component:define({loader:()=>import("A")})}] § /a>A
            var k=[{path:"c",component:C}],r=[{path:"/a",component:A,children:[{path:"b",component:B},...k]}] § /a(b c)
            r=[{element:x.jsx(L,{}),children:[{path:"/a",Component:A}]}] § (/a)
            function M(){return x.jsx(R,{path:"b",element:null})}r=[{path:"a/*",element:x.jsx(M,{})}] § a/*(b)
            var H=()=>x.jsx("b",{onClick:()=>import("A")}),r=[{path:"/",element:x.jsx(H,{})}] § /
            r=[{path:"/",component:{setup(){let f=()=>import("A")}}},{path:"/b",component:class{f=()=>import("A")}}] § / /b
            var H={methods:{print(){import("A")}}},r=[{path:"/",component:H}] § /
            var v=n=>()=>g({"./a.vue":()=>import("A")},n),r=[{path:"/a",component:v("a")}] § /a?
            r=[{path:"/a",component:()=>g({"./a.vue":()=>import("A"),"./b.vue":()=>import("B")},n)}] § /a?
            var c=()=>import("C"),r=[{path:"/a",lazy:async()=>{await c();return import("A")}}] § /a>A>C
            function c(){return import("C")}var L=lazy(()=>c()),r=[{path:"/a",Component:L}] § /a>C
            r=[{path:"/",redirect:()=>h()??"/a"},{path:"/old",redirect:e=>e.to},{path:"/a",component:A}] § /? /a
            r=[{path:conf.a,component:()=>import("A")}] § ?>A
            menu=[{path:"/a",children:[{path:"/b",label:"B"}]}],icon={path:"M0 0L1 1",component:"svg"},f=e=>({path:e.path,component:e.c}) § ¤¤
            """)
    void aTableIsReadAfterMinifying(String code, String expected) {
        assertThat(outline(RouteTable.in(new Script(() -> code.getBytes(UTF_8)))))
                .isEqualTo(expected);
    }

    @Test
    void bracketsBeyondTheStatedDepthAreNotSearchedForRoutes() {
        Script script = new Script(() -> ("r=" + "[{path:'/a',component:()=>import('A'),children:".repeat(20_000) + "[]"
                        + "}]".repeat(20_000))
                .getBytes(UTF_8));

        assertThat(RouteTable.in(script)).isEmpty();
        assertThat(script.requests()).hasSize(20_000).allMatch(request -> request.time() == Request.Time.PERHAPS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '¤', textBlock = """
        var L=lazy(()=>import("A")),W=guard(L),r=[{path:"/a",Component:W},{path:"/b",Component:L}] § 0
        var L;L=lazy(async()=>{let m=await import("A");return m});r=[{path:"/a",Component:L}] § 0
        function App(){let L=lazy(()=>import("A"));return x.jsx(R,{path:"/a",element:x.jsx(L,{})})} § 0
        var L=lazy(()=>import("A")),r=[{path:"/a",Component:L}];go(L=>L.a,({b:L})=>f(L),(a,L)=>L) § 0
            var L=lazy(()=>import("A")),r=[{path:"/a",Component:L}];function f(e){var a=1,L;if(e){L=1}g(L)}f() § 0
            var L=lazy(()=>import("A")),r=[{path:"/a",Component:L}];!function(e){let{a:L}=e;for(const[L]of e)g(L)}() § 0
            var L=lazy(()=>import("A")),H=()=>x.jsx(L,{}),r=[{path:"/a",Component:L},{path:"/",Component:H}] § 1
        var c=n=>import("A"),r=[{path:"/a",lazy:c},{path:"/b",lazy:async()=>{await c(1);return{}}}] § 1
        var L=lazy(()=>import("A")),r=[{path:"/a",Component:L}];export{L as chart} § 1
        """)
    void aRoutesLoaderMayAlsoBeUsedWhereNoRouteCountsIt(String code, int requests) {
        Script script = new Script(() -> code.getBytes(UTF_8));

        assertThat(RouteClaims.usedElsewhere(script, RouteTable.in(script))).hasSize(requests);
    }
}
