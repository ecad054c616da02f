package dev.bundledoctor.rules.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.semver4j.Semver;

/** Version ranges mean what they mean to npm. */
class RangeOracleTest {
    @Test
    void installsAndAdvisoriesAgreeWithNpm() {
        JsonNode truth =
                Run.process(App.TOOLS, Map.of(), "node", "-e", """
                const semver = require('semver');
                const versions = '0.0.0 0.0.3 0.0.4 0.1.0 0.4.2 1.0.0-rc.1 1.0.0 1.2.0-beta 1.2.3-alpha.2 1.2.3-alpha.10 1.2.3 1.2.4+b 1.3.0 2.0.0-0 2.0.0 2.3.4 10.0.0'.split(' ');
                const partials = '* x X 0 0.x 0.0 0.0.x 0.0.3 0.4 0.4.2 1 1.x 1.x.x 1.2 1.2.* 1.2.3 v1.2.3 1.2.3-alpha.2 2'.split(' ');
                const ranges = ['', '=', '<', '<=', '>', '>= ', '^', '~', '~>'].flatMap((operator) => partials.map((one) => operator + one));
                ranges.push('0.4 - 1', '0.0.3 - 2.0.0', '1.2.3-alpha.2 - 1.2', '>=1 <2', '^0.0.3 || >=2', '<1||>2', ' >0.1  <=1.2 ');
                console.log(JSON.stringify(ranges.flatMap((range) => versions.map((version) =>
                  [version, range, semver.satisfies(version, range), semver.satisfies(version, range, { includePrerelease: true })]))));
                """).expect(0).json();
        List<String> wrong = new ArrayList<>();
        for (JsonNode row : truth) {
            Semver version = new Semver(row.get(0).asText());
            String range = row.get(1).asText();
            if (Versions.satisfies(version, range) != row.get(2).asBoolean()
                    || Versions.covers(version, range) != row.get(3).asBoolean()) {
                wrong.add(row.toString());
            }
        }
        assertThat(truth).hasSizeGreaterThan(3000);
        assertThat(wrong).isEmpty();
        assertThat(List.of("latest", "workspace:*", "1.2.3.4", "", "^", "1 ||")).noneMatch(Versions::isRange);
    }
}
