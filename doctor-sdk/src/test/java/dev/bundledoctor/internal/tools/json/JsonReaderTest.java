package dev.bundledoctor.internal.tools.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonReaderTest {
    private static final String CHARACTERS = "ab \"\\/{}[],:\n\t\u0001é\u2028😀";

    private static Object randomValue(Random random, int depth) {
        return switch (random.nextInt(depth > 3 ? 3 : 5)) {
            case 0 -> randomText(random);
            case 1 -> random.nextGaussian() * Math.pow(10, random.nextInt(30) - 10);
            case 2 -> random.nextBoolean();
            case 3 ->
                Stream.generate(() -> randomValue(random, depth + 1))
                        .limit(random.nextInt(4))
                        .toList();
            default ->
                Stream.generate(() -> randomText(random))
                        .limit(random.nextInt(4))
                        .distinct()
                        .collect(Collectors.toMap(key -> key, key -> randomValue(random, depth + 1)));
        };
    }

    private static String randomText(Random random) {
        int[] points = CHARACTERS.codePoints().toArray();
        return random.ints(random.nextInt(40), 0, points.length)
                .mapToObj(i -> Character.toString(points[i]))
                .collect(joining());
    }

    @Property(seed = "1", tries = 500)
    void readsAndSkipsWhatJacksonWritesAtAnyWindowSize(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Object skipped = randomValue(random, 0);
        Object kept = randomValue(random, 0);
        Map<String, Object> document = new TreeMap<>(Map.of("a", skipped, "b", kept));
        byte[] bytes = JsonOut.toText(out -> out.value(document)).getBytes(UTF_8);
        JsonReader json = new JsonReader(new ByteArrayInputStream(bytes), 1 + random.nextInt(64));
        json.enterObject();
        assertThat(json.nextKey()).isEqualTo("a");
        json.skip();
        assertThat(json.nextKey()).isEqualTo("b");
        assertThat(json.tree()).isEqualTo(kept);
        assertThat(json.nextKey()).isNull();
    }

    @Property(seed = "3", tries = 300)
    void aGuessedKeyOrValueIsTheOneThatStandsThere(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String stem = randomText(random);
        List<String> alike =
                List.of(stem, stem + "a", stem + "b", "a" + stem, "b" + stem, stem + "\"", stem + "\\", "");
        List<Map<String, String>> objects = Stream.generate(() -> random.ints(4, 0, alike.size())
                        .mapToObj(alike::get)
                        .distinct()
                        .collect(Collectors.toMap(key -> key, key -> alike.get(random.nextInt(alike.size())))))
                .limit(40)
                .toList();
        byte[] bytes = JsonOut.toText(out -> out.value(objects)).getBytes(UTF_8);
        JsonReader json = new JsonReader(new ByteArrayInputStream(bytes), 1 + random.nextInt(999));
        List<Map<String, String>> read = new ArrayList<>();
        json.forEach(() -> {
            Map<String, String> object = new HashMap<>();
            json.enterObject();
            for (String key = json.nextKey(); key != null; key = json.nextKey()) {
                object.put(key, json.name());
            }
            read.add(object);
        });
        assertThat(read).isEqualTo(objects);
    }

    @Property(seed = "4", tries = 400)
    void repeatedMembersReadAlikeHoweverEachIsTakenAndLaidOut(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<Object> values = List.of(
                1,
                12,
                123,
                "1",
                "a]",
                "a]}",
                true,
                List.of(),
                List.of("[", List.of(1)),
                Map.of("a", "}"),
                Map.of("a", Map.of("b", 1)),
                randomValue(random, 0));
        List<Map<String, Object>> objects = new ArrayList<>(List.of(Map.of()));
        for (int count = 0; count < 60; count++) {
            Map<String, Object> next = new TreeMap<>(objects.get(count));
            next.remove("k" + random.nextInt(12));
            next.put("k" + random.nextInt(4), values.get(random.nextInt(values.size())));
            objects.add(next);
        }
        ObjectMapper mapper = new ObjectMapper();
        byte[] bytes = (random.nextBoolean() ? mapper.writer() : mapper.writerWithDefaultPrettyPrinter())
                .writeValueAsBytes(objects);
        JsonReader json = new JsonReader(new ByteArrayInputStream(bytes), 1 + random.nextInt(2000));
        Iterator<Map<String, Object>> expected = objects.iterator();
        json.forEach(() -> {
            json.enterObject();
            for (Map.Entry<String, Object> member : expected.next().entrySet()) {
                assertThat(json.nextKey()).isEqualTo(member.getKey());
                Object value = member.getValue();
                switch (random.nextInt(3)) {
                    case 0 -> json.skip();
                    case 1 ->
                        assertThat(json.name())
                                .isEqualTo(
                                        value instanceof String || value instanceof Number ? value.toString() : null);
                    default ->
                        assertThat(json.tree())
                                .isEqualTo(JsonReader.of(mapper.writeValueAsBytes(value))
                                        .tree());
                }
            }
            assertThat(json.nextKey()).isNull();
        });
        assertThat(expected).isExhausted();
        assertThat(json.offset()).isEqualTo(bytes.length);
    }

    @Property(seed = "5", tries = 600)
    void theMembersThatChangeAddUpToEachObject(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<Object> values =
                List.of(1.0, 1.05, 12.0, "1", "", "a\"", "a\"b", true, false, List.of(), randomValue(random, 0));
        List<Map<String, Object>> objects = new ArrayList<>(List.of(Map.of()));
        int keys = random.nextBoolean() ? 5 : 60;
        for (int count = 0; count < 120; count++) {
            Map<String, Object> next = new TreeMap<>(objects.get(count));
            next.remove("k" + random.nextInt(3 * keys));
            random.ints(random.nextInt(3), 0, keys)
                    .forEach(key -> next.put("k" + key, values.get(random.nextInt(random.nextInt(9) == 0 ? 11 : 9))));
            objects.add(next);
        }
        ObjectMapper mapper = new ObjectMapper();
        byte[] bytes = (random.nextBoolean() ? mapper.writer() : mapper.writerWithDefaultPrettyPrinter())
                .writeValueAsBytes(objects);
        assertThat(readAlike(new JsonReader(new ByteArrayInputStream(bytes), 1 + random.nextInt(4000))))
                .isEqualTo(objects);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "7", "120", "999999999999999", "9007199254740992", "12.5", "1e3", "-4"})
    void aNumberIsTheSameWhateverFollowsIt(String number) throws IOException {
        for (String end : List.of("]", ",1]", " ]", "\n]")) {
            byte[] list = ("[" + number + end).getBytes(UTF_8);
            List<Long> rounded = new ArrayList<>();
            JsonReader json = JsonReader.of(list);
            json.forEach(() -> rounded.add(json.number(-1)));
            assertThat(rounded.get(0)).isEqualTo(Math.round(Double.parseDouble(number)));
            assertThat(((List<?>) JsonReader.of(list).tree()).get(0)).isEqualTo(Double.valueOf(number));
        }
    }

    @Test
    void aKeyThatStoodTwiceLeavesNothingBehind() throws IOException {
        assertThat(readAlike(JsonReader.of("[{\"a\":1,\"a\":2},{\"a\":1,\"b\":3}]".getBytes(UTF_8))))
                .containsExactly(Map.of("a", 2.0), Map.of("a", 1.0, "b", 3.0));
    }

    private static List<Map<String, Object>> readAlike(JsonReader json) throws IOException {
        Map<String, Object> members = new HashMap<>();
        LikeObjects objects = new LikeObjects(json, new LikeObjects.Members() {
            @Override
            public void read(String key) throws IOException {
                members.put(key, json.tree());
            }

            @Override
            public void drop(String key) {
                members.remove(key);
            }
        });
        List<Map<String, Object>> read = new ArrayList<>();
        json.forEach(() -> {
            objects.read();
            read.add(Map.copyOf(members));
        });
        return read;
    }

    @ParameterizedTest
    @ValueSource(strings = {"true", "false", "null"})
    void skipsAWordAndNoMisspellingOfIt(String word) throws IOException {
        String rest = " ".repeat(Long.BYTES) + "1";
        JsonReader json = JsonReader.of((word + rest).getBytes(UTF_8));
        json.skip();
        assertThat(json.offset()).isEqualTo(word.length());
        for (int at = 0; at < word.length(); at++) {
            String misspelt = word.substring(0, at) + "x" + word.substring(at + 1) + rest;
            assertThatThrownBy(JsonReader.of(misspelt.getBytes(UTF_8))::skip).hasMessageContaining("at byte " + at);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"{a:1}", "{\"a\" 1}", "[1 2]", "[1,]", "{\"a\":tru}", "[--1]", "[1.]", "{\"a\":1,}"})
    void refusesWhatIsNotJson(String text) {
        assertThatThrownBy(() -> JsonReader.of(text.getBytes(UTF_8)).tree()).hasMessageContaining("at byte");
    }
}
