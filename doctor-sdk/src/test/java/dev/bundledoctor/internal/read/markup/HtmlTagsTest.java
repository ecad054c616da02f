package dev.bundledoctor.internal.read.markup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Random;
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
            "<base href=/x/>",
            "<svg><title/><path d='M0 0'/></svg>",
            "<svg><title>A</title><style>@import 'e.css';</style></svg>",
            "<svg><g>",
            "</svg>",
            "<svg><foreignObject><link rel=stylesheet href=f.css></foreignObject></svg>",
            "<math><mi>x</mi></math>",
            "<noscript><link rel=stylesheet href=no.css></noscript>",
            "<!-->",
            "<!-- a --!>",
            "<![CDATA[ > ]]>",
            "<?php echo 1 ?>",
            "<script><!-- <script> </script> --></script>",
            "<script>'</scripts>'</script>",
            "<script src=g.js />",
            "<template shadowrootmode=open><link href=h.css></template>",
            "<template><template></template><link href=no.css></template>",
            "<link href='i&#46;css?a&copy=1&lt;'>",
            "<iframe srcdoc='<script src=j.js></script>'><link href=no.css></iframe>",
            "<xmp><link href=no.css></xmp>",
            "<a title=\"",
            "<title>1 < 2</title>");

    @Test
    void theScannerMeetsTheTagsThatJsoupDoesOrGivesUp() {
        Random random = new Random(1);
        int scanned = 0;
        for (int round = 0; round < 3000; round++) {
            String page = "<body>"
                    + random.ints(4, 0, PIECES.size()).mapToObj(PIECES::get).collect(joining());
            Optional<List<Tag>> tags = ScannedTags.in(page.getBytes(UTF_8));
            tags.ifPresent(found -> assertThat(found).as(page).isEqualTo(ParsedTags.in(page)));
            scanned += tags.isPresent() ? 1 : 0;
        }
        assertThat(scanned).isBetween(1000, 2900);
    }

    @Test
    void aPageIsReadInTheEncodingThatItNames() {
        String page = "<meta charset=latin1><script src=grüße.js></script>";
        for (byte[] saved : List.of(page.getBytes(ISO_8859_1), ("\ufeff" + page).getBytes(StandardCharsets.UTF_16BE))) {
            assertThat(HtmlTags.in(saved).get(1).attribute("src")).isEqualTo("grüße.js");
        }
    }
}
