package dev.bundledoctor.internal.tools.lexer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.bundledoctor.internal.read.script.RouteTable;
import dev.bundledoctor.internal.read.script.Script;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExprTest {
    private static Expr x(String script) {
        return new Tokens(script.getBytes(UTF_8)).variable("x");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '¤', textBlock = """
            var x="a\\u002fb" § a/b
            var x=`a` § a
            const p="static/",s=[p+"a.js",,p+"b.js"];var x=s[2] § static/b.js
            var p={a:{b:"/books"}},x=p.a?.b § /books
            var i=7,x=`/${i}/${"b"}c` § /7/bc
            var u=e=>"js/"+({1:"one"}[e]||e)+"."+{1:"aa",3e3:"bb"}[e]+".js",x=u(1) § js/one.aa.js
            var u=e=>"js/"+({1:"one"}[e]||e)+"."+{1:"aa",3e3:"bb"}[e]+".js",x=u(3e3) § js/3000.bb.js
            var u=function(e){return 1===e?"a":2==e?"b":"c"},x=u(2) § b
            var x=((j)=>({a:j={file:"f.js"},b:j}))().b.file § f.js
            var m={a:1},x={...m||{},b:2}.a § 1
            function f(){var a="inner"}var a="outer",x=a § outer
            """)
    void constantsAreWorkedOut(String script, String text) {
        assertThat(x(script).text()).contains(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "var x=location.href",
                "var x=x",
                "var x=y+y,y=x+x",
                "var f=e=>f(e),x=f(1)",
                "var x=a?'b':'c'",
                "var x={a:1}[2]",
                "var x=",
                "var x=(",
                "var x=`a${",
                "var x=[...x][0]"
            })
    void whatTakesRunningHasNoValue(String script) {
        assertThat(x(script).text()).isEmpty();
    }

    @Test
    void aParameterHidesAnOuterName() {
        Tokens tokens =
                new Tokens("var e='/outer';function f(e){return{path:e}}function g(){return{path:e}}".getBytes(UTF_8));
        assertThat(tokens.properties("path").map(Expr::text)).containsExactly(Optional.empty(), Optional.of("/outer"));
    }

    @Test
    void brokenScriptsAreReadWithoutFailing() {
        String sound =
                "const __vite__mapDeps=(i,d=['a.js'])=>i.map(i=>d[i]);var L=lazy(()=>p(()=>import(`./a.js`),__vite__mapDeps([0]))),"
                        + "r=[{path:`/${b}`,element:j(L,{}),children:[...c,{index:!0,lazy:async()=>n.e(3).then(f)}]}];n.u=e=>1===e?'a':{2:'b'}[e]+'.js';";
        Random random = new Random(1);
        for (int round = 0; round < 3000; round++) {
            StringBuilder text = new StringBuilder(sound);
            for (int cut = random.nextInt(4); cut >= 0; cut--) {
                int at = random.nextInt(text.length() - 1);
                text.replace(
                        at,
                        at + 1 + random.nextInt(3),
                        "([{}]),`'=?: ".substring(cut * 3, cut * 3 + random.nextInt(4)));
            }
            Script script = new Script(() -> text.toString().getBytes(UTF_8));
            assertThatCode(() -> {
                        RouteTable.in(script);
                        script.requests()
                                .forEach(request -> request.chunk()
                                        .ifPresent(id -> script.chunkNames().ifPresent(names -> names.scriptsOf(id))));
                    })
                    .as(text.toString())
                    .doesNotThrowAnyException();
        }
    }
}
