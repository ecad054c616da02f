package dev.bundledoctor.internal.emitted;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModuleFunctionsTest {
    /** Everything that can hide a bracket from a careless scanner. */
    private static final String BODY =
            "{var a='}',b=\"\\\"}\",c=`}${{d:`}`}.d}}`;if(a)/[/}]'/.test(b);a=b/2/c;a++/2;x.in/2;return/}/g/*}*///}\n}";

    private static Map<String, String> find(String code, String... ids) {
        byte[] bytes = code.getBytes(UTF_8);
        Map<String, String> found = new TreeMap<>();
        ModuleFunctions.find(bytes, bytes.length, Set.of(ids))
                .forEach(span ->
                        found.put(span.id(), new String(bytes, span.start(), span.end() - span.start(), UTF_8)));
        return found;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(self.webpackChunk=self.webpackChunk||[]).push([[1],{%s}]);",
                "(self.webpackChunk||=[]).push([[1],{%s},e=>{e(7)}]);",
                "(Array.isArray(self.c)?self.c:self.c=[]).push([[1],{%s}]);",
                "export const ids=[1];export const modules={%s};",
                "exports.id=1,exports.modules={%s};",
                "(()=>{var e={%s},t={7:0};})();",
                "!function(e){var h={7:'hash'}}({%s});",
            })
    void findsAnObjectInAnyWrapper(String wrapper) {
        for (String form : List.of(":function(e,t)", ":(e,t)=>", ":e=>", "(e,t)")) {
            String first = "7" + form + BODY + ",";
            String second = "3e3" + form + BODY + ",";
            String third = "\"./src/é.js\":(function()" + BODY + ")";
            assertThat(find(wrapper.formatted(first + second + third), "7", "3000", "./src/é.js"))
                    .isEqualTo(Map.of("7", first, "3000", second, "./src/é.js", third));
        }
    }

    @Test
    void findsArraysWithHolesAndOffsets() {
        String function = "function()" + BODY;
        assertThat(find("push([[1],[,," + function + ",," + function + "]])", "2", "4"))
                .isEqualTo(Map.of("2", function + ",", "4", function));
        assertThat(find("push([[1],Array(40).concat([" + function + "])])", "40"))
                .isEqualTo(Map.of("40", function));
    }

    @Test
    void aLibrarysOwnTableIsPartOfItsModule() {
        String outer = "1:function(){var inner={1:function(){},2:function(){}}}";
        assertThat(find("x={" + outer + "}", "1", "2")).isEqualTo(Map.of("1", outer));
    }
}
