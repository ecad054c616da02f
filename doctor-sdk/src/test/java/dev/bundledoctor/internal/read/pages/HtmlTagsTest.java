package dev.bundledoctor.internal.read.pages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;

class HtmlTagsTest {
    private static final List<String> PIECES = List.of(
            "<script src=\"a.js?x=1&amp;y=2\"></script>",
            "<SCRIPT Type=module SRC=b.js ></SCRIPT >",
            "<link rel='stylesheet' href='ä b.css'/>",
            "<link\nrel = preload as=script href=\"c>.js\" href=other>",
            "<!-- <script src=no.js></script> -->",
            "<!---->",
            "<script>s='<link href=no.css><\\/script>'</script>",
            "<style>a::after{content:'<link href=no.css>'}</style>",
            "<textarea><script src=no.js></script></textarea>",
            "<template><script src=no.js></script></template>",
            "<p title='<link href=no.css>'>1 < 2 <3</p>",
            "<script nomodule src=d.js></script>",
            "</body></html>",
            "<base href=/x/>");

    @Test
    void itMeetsTheTagsThatAFullParserDoes() {
        Random random = new Random(1);
        for (int round = 0; round < 500; round++) {
            String page = "<body>"
                    + random.ints(8, 0, PIECES.size()).mapToObj(PIECES::get).collect(joining());
            List<String> expected = Jsoup.parse(page).select("script, link, base").stream()
                    .filter(tag -> tag.closest("template") == null)
                    .map(tag -> tag.normalName() + " " + tag.attr("src") + tag.attr("href") + tag.hasAttr("nomodule"))
                    .toList();
            assertThat(HtmlTags.in(page.getBytes(UTF_8)))
                    .as(page)
                    .extracting(tag -> tag.name() + " " + tag.attribute("src") + tag.attribute("href")
                            + tag.attributes().containsKey("nomodule"))
                    .isEqualTo(expected);
        }
    }
}
