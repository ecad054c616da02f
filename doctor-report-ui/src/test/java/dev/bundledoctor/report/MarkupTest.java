package dev.bundledoctor.report;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Check;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the files of pages in unusual markup against what Chromium asks a server for. */
@Tag("slow")
class MarkupTest {
    /** Each line is a page, which has {@link #FILES} beside it. */
    private static final List<String> FORMS = """
        <svg><title/><path d="M0 0"/></svg><script src=a.js></script>
        <svg><style/></svg><script src=a.js></script>
        <svg><script href="a.js"/></svg><script src=b.js></script>
        <svg><script xlink:href=a.js></script></svg>
        <svg><style>@import "a.css";</style></svg>
        <svg><foreignObject><link rel=stylesheet href=a.css></foreignObject></svg>
        <svg><![CDATA[ <!-- ]]></svg><script src=a.js></script>
        <svg><g><p><script src=a.js></script>
        <math><mi>x</mi></math><script src=a.js></script>
        <!--><script src=a.js></script><!---><script src=b.js></script>
        <!-- a --!><script src=a.js></script>
        <!--[if IE]><script src=a.js></script><![endif]--><![if !IE]><script src=b.js></script><![endif]>
        <?xml <!-- ?><script src=a.js></script>
        <script>/* </scripts> <!-- */</script><script src=a.js></script>
        <script>/* <!-- <script> </script> <script src=b.js> --> */</script><script src=a.js></script>
        <script src=a.js /><script src=b.js></script>
        <title></titles><script src=b.js></script></title><script src=a.js></script>
        <textarea><script src=a.js></script></textarea><xmp><script src=b.js></script></xmp>
        <noembed><!--</noembed><script src=a.js></script>
        <noscript><link rel=stylesheet href=a.css></noscript><script src=a.js></script>
        <plaintext><script src=a.js></script>
        <select><script src=a.js></script></select><table><link rel=stylesheet href=a.css></table>
        <template><script src=a.js></script></template><script src=b.js></script>
        <my-card><template shadowrootmode=open><link rel=stylesheet href=a.css><style>@import "b.css";</style></template></my-card>
        <SCRIPT SRC=a.js TYPE=TEXT/JAVASCRIPT></SCRIPT><LINK REL=StyleSheet HREF=a.css>
        <script type=text/ecmascript src=a.js></script><script type=application/x-javascript src=b.js></script>
        <script language=JavaScript1.2 src=a.js></script><script type=text/template src=b.js></script>
        <script type=" text/javascript " src=a.js></script><script type="" src=b.js></script>
        <script nomodule src=a.js></script><script nomodule type=module src=b.js></script>
        <script src="a&#46;js"></script><script src="b&period;js?x=1&amp;y=2#z"></script>
        <script src=" a.js&#10;"></script><script src=".\\b&#9;.js"></script>
        <script src=%61.js></script><script src=lib/../b.js></script>
        <script src="data:text/javascript,a.js"></script>
        <script src=a.js src=b.js></script>
        <base href=lib/><script src=a.js></script>
        <script src=b.js></script><base target=_top><base href=lib/page.html><base href=./><script src=a.js></script>
        <link rel="alternate stylesheet" title=dark href=a.css><link rel=stylesheet media=print href=b.css>
        <link rel=stylesheet disabled href=a.css>
        <link rel=preload as=SCRIPT href=a.js><link rel=preload as=style href=a.css><link rel=modulepreload href=b.js>
        <style>@import url("a.css"); @import 'b.css' screen;</style>
        <style>@charset "utf-8"; @layer base; @IMPORT url( a.css ) layer(base);</style>
        <style><!-- @import "\\61 .css"; --></style>
        <style>p{} @import "a.css";</style>
        <link rel=stylesheet href=licensed.css>
        <link rel=stylesheet href=marked.css>
        <script type=module src=marked.js></script>
        <script type=module>export * from "./a.js"; import/**/"./b.js"</script>
        <script type=module>import sheet from "./a.css" with { type: "css" }</script>
        <script>import (`./a.js`)</script>
        <script type=importmap>{"imports":{"kit/":"./lib/"}}</script><script type=module>import "kit/a.js"</script>
        <script type=importmap>{"imports":{"./a.js":"./b.js"}}</script><script type=module>import "./a.js"</script>
        <script type=importmap>{"imports":{"https://cdn.invalid/":"./lib/"}}</script><script type=module>import "https://cdn.invalid/a.js"</script>
        <script type=importmap>{"imports":{"kit":"./a.js"},"scopes":{"./lib/":{"kit":"./b.js"}}}</script><script type=module src=lib/user.js></script>
        <script>document.write('<script src="a.js"><\\/script>')</script>
        <script>document.write("<scr" + "ipt src=a.js>"); document.writeln("</scr" + "ipt>")</script>
        <iframe src=inner.html></iframe>
        <iframe srcdoc="<script src=&quot;a.js&quot;></script>"></iframe>
        <object data=inner.html></object>
        <frameset><frame src=inner.html></frameset>
        """.lines().toList();

    private static final Map<String, String> FILES = Map.of(
            "lib/user.js", "import 'kit';",
            "inner.html", "<script src=b.js></script>",
            "licensed.css", "/*" + " {licence}".repeat(2000) + "*/@import 'a.css';",
            "marked.css", "\ufeff@import 'a.css';",
            "marked.js", "\ufeffimport './a.js';");
    private static final List<String> EMPTY_FILES = List.of("a.js", "b.js", "lib/a.js", "a.css", "b.css");

    @TempDir
    Path folder;

    @Test
    void eachPageHasTheFilesThatChromiumFetches() throws IOException {
        for (int form = 0; form < FORMS.size(); form++) {
            App page = new App(folder.resolve("dist/" + form)).file("index.html", "<!doctype html>" + FORMS.get(form));
            FILES.forEach(page::file);
            EMPTY_FILES.forEach(name -> page.file(name, ""));
        }
        BuildJson build = Check.in(folder, "dist").format("json").run().build();
        try (Visitor visitor = new Visitor(folder.resolve("dist"))) {
            for (int form = 0; form < FORMS.size(); form++) {
                visitor.confirms(
                        "/" + form + "/index.html", BuildJson.texts(build.page("/" + form), "assets"), FORMS.get(form));
            }
        }
    }
}
