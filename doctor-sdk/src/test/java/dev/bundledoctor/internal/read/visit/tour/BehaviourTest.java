package dev.bundledoctor.internal.read.visit.tour;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BehaviourTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Hello at 1001 | Hello at 1002 | Hello at 1003 |",
                "It is 9:59 | It is 9:59 | It is 10:02 |",
                "Tip: rest | Tip: drink more water | Tip: go outside |",
                "Hello at 1001 | Hello at 1002 | undefined at 1003 | Its text lost \"Hello\".",
                "a a b | a a b | a b | Its text lost \"a\".",
                "Cart | Cart | Cart Loading… | Its text gained \"Loading…\"."
            })
    void onlyTextThatWasSteadyCounts(String first, String second, String edited, String change) {
        assertThat(plain(List.of(), edited).changeFrom(plain(List.of(), first), plain(List.of(), second)))
                .isEqualTo(Optional.ofNullable(change));
    }

    @Test
    void anOldFaultIsKnownUnderItsNewNames() {
        Behaviour before = plain(
                List.of("It threw \"e.track is not a function\".", "The request for /a-1a2b3c4d.png failed."), "");

        assertThat(plain(
                                List.of(
                                        "It threw \"Xn.track is not a function\".",
                                        "The request for /a-9f8e7d6c.png failed."),
                                "")
                        .changeFrom(before, before))
                .isEmpty();
        assertThat(plain(List.of("It threw \"e.render is not a function\"."), "")
                        .changeFrom(before, before))
                .isPresent();
    }

    @Test
    void aSteadyStyleCounts() {
        Behaviour first =
                new Behaviour(List.of(), "", "", Map.of("Cart", "color: red; font-size: 9px", "Sale", "color: red"));
        Behaviour second =
                new Behaviour(List.of(), "", "", Map.of("Cart", "color: red; font-size: 9px", "Sale", "color: pink"));

        assertThat(new Behaviour(List.of(), "", "", Map.of("Sale", "color: blue")).changeFrom(first, second))
                .isEmpty();
        assertThat(new Behaviour(List.of(), "", "", Map.of("Cart", "color: red; font-size: 16px"))
                        .changeFrom(first, second))
                .contains("The text \"Cart\" lost its font-size: 9px.");
    }

    @Test
    void wordsThatScrollingBringsBackAreNotLost() {
        Behaviour before = plain(List.of(), "Sales Jan Feb Sales");

        assertThat(new Behaviour(List.of(), "Sales", "Sales Jan Feb Sales", Map.of()).changeFrom(before, before))
                .isEmpty();
        assertThat(new Behaviour(List.of(), "Sales", "Sales Jan", Map.of()).changeFrom(before, before))
                .contains("Its text lost \"Feb Sales\".");
    }

    private static Behaviour plain(List<String> events, String text) {
        return new Behaviour(events, text, "", Map.of());
    }
}
