package dev.bundledoctor.internal.read.script;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestsTest {
    private static List<Request> in(String code) {
        return new Script(() -> code.getBytes(UTF_8)).requests();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '¤', textBlock = """
            import{a as b}from"./a.js" § BEFORE
            import"./a.js" § BEFORE
            export*from'./a.js' § BEFORE
            import("./a.js") § AT_ONCE
            await p(()=>import("./a.js"),[]) § AT_ONCE
            (async()=>{await import("./a.js")})() § AT_ONCE
            !function(){n.e(1).then(f)}() § AT_ONCE
            push([[1],{12(e,t,n){Promise.all([n.e(1)]).then(f)}}]) § AT_ONCE
            push([[1],{I(e,r,t){t.e("1").then(f)}}]) § AT_ONCE
            push([[1],[,function(e,r,t){t.e(1).then(f)}]]) § AT_ONCE
            (function(){import("./a.js")}()) § AT_ONCE
            (function(){import("./a.js")}).call(this) § AT_ONCE
            x={12(e,t,n){n.a(e,async(e,t)=>{try{await n.e(1).then(f)}catch(e){}})}} § AT_ONCE
            System.register(["./a.js"],function(){}) § BEFORE
            System.register([],function(e,m){return{execute:function(){m.import("./a.js")}}}) § AT_ONCE
            function f(){import("./a.js")}(g)() § PERHAPS
            new Worker(new URL("heavy.js",import.meta.url)) § PERHAPS
            b.onclick=()=>new Worker(new URL(n.p+n.u(12),n.b)) § LATER
            old&&import("./a.js") § PERHAPS
            if(old){import("./a.js")} § PERHAPS
            (async()=>{if(done)return;await import("./a.js")})() § PERHAPS
            async function main(){await import("./a.js")}main() § PERHAPS
            ready().then(()=>import("./a.js")) § PERHAPS
            var A=lazy(()=>p(()=>import("./a.js"),[])) § PERHAPS
            function C(){(0,r.useEffect)(()=>{import("./a.js")},[])} § PERHAPS
            var all={"./a.vue":()=>import("./a.js")} § PERHAPS
            function f(t){return n.e(t[1]).then(g)} § PERHAPS
            var deps=()=>[import("./a.js").then(m=>m.A)] § PERHAPS
            j("button",{onClick:()=>import("./a.js")}) § LATER
            b.addEventListener("click",async()=>{await import("./a.js")}) § LATER
            function print(){import("./a.js")}b.onclick=()=>print() § LATER
            class A{show(){return import("./a.js")}} § PERHAPS
            var f=()=>import("./a.js");b.onclick=f;f() § PERHAPS
            var all={en:[{load:()=>import("./a.js")}]} § PERHAPS
            function s(){let t=()=>p(()=>import("./a.js"),[]);return h("b",{onClick:t})} § LATER
            [1,a=>{d(()=>a.A(7))},7,a=>{a.v(b=>Promise.all(["a.js"].map(f)))}] § PERHAPS
            [1,a=>{j({onClick:()=>a.A(7)})},7,a=>{a.v(b=>Promise.all(["a.js"].map(f)))}] § LATER
            """)
    void aRequestHasItsTime(String code, Request.Time time) {
        assertThat(in(code)).extracting(Request::time).containsExactly(time);
    }

    @Test
    void lookalikesAreNoRequests() {
        assertThat(
                        in(
                                "a.import('./a.js');Array.from('ab');import(url);x='import \"./a.js\"';/*import('./a.js')*/m.e(1);import.meta.url"))
                .isEmpty();
    }

    @Test
    void vitesListOfFilesGoesWithItsImport() {
        String code =
                "const __vite__mapDeps=(i,m=__vite__mapDeps,d=(m.f||(m.f=['a.js','b.js','a.css'])))=>i.map(i=>d[i]);"
                        + "var f=()=>p(()=>import('./a.js'),__vite__mapDeps([0,2]))";
        assertThat(in(code).get(0).urls()).containsExactly("./a.js", "a.js", "a.css");
    }
}
