package dev.bundledoctor.internal.check.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.graph.Glob;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BindingTest {
    private static final Path HOME = Path.of("/project/policy");

    enum Mode {
        FIRST_LOAD,
        @JsonProperty("all!")
        @JsonAlias("whole")
        EVERYTHING
    }

    record Limits(int most, Optional<ByteSize> size) {}

    record Owner(String name, List<String> teams, @Nullable String mail) {}

    record Team(String group, String member) {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        static Team of(String text) {
            String[] parts = text.split("/", 2);
            if (parts.length < 2) {
                throw new IllegalArgumentException("write group/member");
            }
            return new Team(parts[0], parts[1]);
        }
    }

    record Span(int from, int to) {
        @JsonCreator
        static Span of(@JsonProperty("start") int start, @JsonProperty("length") int length) {
            return new Span(start, start + length);
        }
    }

    record Options(
            @JsonProperty("max-files") @JsonAlias("max") int maxFiles,
            Mode mode,
            Limits limits,
            List<Owner> owners,
            Set<Glob> ignore,
            Map<Mode, ByteSize> sizes,
            Map<String, String> headers,
            Optional<Path> list,
            Optional<Pattern> pattern,
            Optional<Team> team,
            Optional<Span> span,
            Optional<LocalDate> until,
            Optional<Runnable> code,
            boolean strict) {}

    private static final Options DEFAULTS = new Options(
            1,
            Mode.FIRST_LOAD,
            new Limits(5, Optional.of(new ByteSize(9))),
            List.of(),
            Set.of(),
            Map.of(),
            Map.of(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            true);

    private static Options bind(String json) {
        return Binding.options(DEFAULTS, Written.inText(json, "test", HOME), "rule");
    }

    @Test
    void whatIsLeftOutKeepsItsDefaultAtAnyDepth() {
        assertThat(bind("{}")).isEqualTo(DEFAULTS);
        assertThat(bind("{limits:{most:7.0}}").limits()).isEqualTo(new Limits(7, Optional.of(new ByteSize(9))));
        assertThat(bind("{limits:{size:null}}").limits()).isEqualTo(new Limits(5, Optional.empty()));
        assertThat(bind("{owners:{name:'web'}}").owners()).containsExactly(new Owner("web", List.of(), null));
    }

    @Test
    void jacksonsAnnotationsHold() {
        assertThat(Stream.of("{'max-files':7}", "{max:7}", "{maxFiles:7}").map(BindingTest::bind))
                .allMatch(options -> options.maxFiles() == 7);
        assertThat(Stream.of("{mode:'ALL!'}", "{mode:'whole'}").map(BindingTest::bind))
                .allMatch(options -> options.mode() == Mode.EVERYTHING);
        assertThat(bind("{team:'web/ada'}").team()).contains(new Team("web", "ada"));
        assertThat(bind("{span:{start:2,length:3}}").span()).contains(new Span(2, 5));
    }

    @Test
    void textsBecomeTheirTypes() {
        Options options = bind(
                "{ignore:['b','a'], sizes:{First_Load:'1 kB', whole:2e3}, list:'..\\\\owners.json', until:'2027-01-31'}");
        assertThat(options.ignore())
                .containsExactly(Glob.parse("b"), Glob.parse("a"))
                .isUnmodifiable();
        assertThat(options.sizes())
                .isEqualTo(Map.of(Mode.FIRST_LOAD, new ByteSize(1000), Mode.EVERYTHING, new ByteSize(2000)))
                .isUnmodifiable();
        assertThat(options.list()).contains(Path.of("/project/owners.json"));
        assertThat(options.until()).contains(LocalDate.of(2027, 1, 31));
    }

    @Test
    void aProgramMayPassTheValuesThemselves() {
        Map<String, ?> given = Map.of(
                "mode",
                Mode.EVERYTHING,
                "ignore",
                Set.of(Glob.parse("*.map")),
                "limits",
                Map.of("size", new ByteSize(1234)));
        Options options = Binding.options(DEFAULTS, Written.of(given, HOME), "rule");
        assertThat(options.mode()).isEqualTo(Mode.EVERYTHING);
        assertThat(options.ignore()).containsExactly(Glob.parse("*.map"));
        assertThat(options.limits().size()).contains(new ByteSize(1234));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'max-file':1} | rule has no option "max-file". Did you mean "max-files"?
            {max:1,'max-files':2} | rule has both "max" and "max-files", which are one option. Keep one.
            {max:'1'} | rule.max must be a whole number, but is "1".
            {max:1.5} | rule.max must be a whole number, but is 1.5.
            {max:3000000000} | rule.max must be a whole number, but is 3000000000.
            {max:null} | rule.max is null. Give it a value, or leave it out.
            {strict:0} | rule.strict must be true or false, but is 0.
            {mode:'first-lode'} | rule.mode cannot be "first-lode". Did you mean "first-load"?
            {limits:3} | rule.limits must be an object, but is 3.
            {limits:{size:'big'}} | rule.limits.size is "big": write a number of bytes, or a size such as "170 kB" or "1.5 MiB".
            {limits:{size:true}} | rule.limits.size must be a text or a number, but is true.
            {owners:[{name:'a'},{nmae:'b'}]} | rule.owners[1] has no option "nmae". Did you mean "name"?
            {owners:[{teams:'a'}]} | rule.owners[0].name is required.
            {owners:{name:'a',teams:['b',null]}} | rule.owners.teams[1] is null. Give it a value, or leave it out.
            {owners:null} | rule.owners is null. Give it a value, or leave it out.
            {sizes:{hole:1}} | rule.sizes cannot be "hole". Choose from: all!, first-load.
            {headers:['secret']} | rule.headers must be an object, but is a list.
            {headers:{a:{b:'secret'}}} | rule.headers.a must be a text, but is an object.
            {pattern:7} | rule.pattern must be a text, but is 7.
            {team:'ada'} | rule.team is "ada": write group/member.
            {span:{from:1}} | rule.span has no option "from". Choose from: length, start.
            {span:{start:1}} | rule.span.length is required.
            [] | rule must be an object, but is a list.
            """)
    void aMistakeIsNamedByItsPlace(String json, String message) {
        assertThatThrownBy(() -> bind(json)).isInstanceOf(DoctorException.class).hasMessage(message);
    }

    @Test
    void aTypeThatCannotBeMadeBlamesTheRule() {
        assertThatThrownBy(() -> bind("{code:{}}")).hasMessageContaining("rule.code has the type Runnable");
    }
}
