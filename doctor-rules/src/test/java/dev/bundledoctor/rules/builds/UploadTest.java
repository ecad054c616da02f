package dev.bundledoctor.rules.builds;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import dev.bundledoctor.internal.fixtures.Server;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UploadTest {
    private static String setting(String url, String more) {
        return "upload-data=[\"error\",{\"url\":\"" + url + "\"" + more + "}]";
    }

    private Run upload(String url, String more) {
        return Jobs.check(App.sample("webpack"), setting(url, more));
    }

    @Test
    void sendsTheGraphsWhenAsked() throws IOException {
        try (Server server = new Server("200")) {
            Run run = upload(server.url(), ",\"graphs\":true").expect(0);
            JsonNode graphs = Run.parse(server.requests.get(0).body()).at("/graphs/0");
            assertThat(graphs.at("/packageGraph/packages")).isEqualTo(run.json().at("/builds/0/packages"));
            assertThat(graphs.at("/chunkGraph/assets")).isEqualTo(run.json().at("/builds/0/assets"));
            assertThat(graphs.at("/moduleGraph").findValuesAsText("request")).contains("sheet-writer");
            upload(server.url(), ",\"graphs\":true,\"format\":\"prometheus\"").refuses("takes no graphs");
        }
    }

    @Test
    void retriesWhatMayPassAndFollowsItsOwnHost() throws IOException {
        try (Server server = new Server(
                "503 Retry-After 0",
                "-1",
                "429 Retry-After Thu, 1 Jan 1970 00:00:00 GMT",
                "308 Location /new",
                "200")) {
            upload(server.url(), "").expect(0);
            assertThat(server.requests).extracting(Server.Request::path).containsExactly("/", "/", "/", "/", "/new");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "401||1|answered 401",
                "500 Retry-After 0||4|in 4 tries",
                "429 Retry-After 3600||1|would pass the timeout",
                "0|,\"timeout\":1500|1|did not answer",
                "200|,\"headers\":{\"A\":\"${DOCTOR_TEST_UNSET}\"}|0|DOCTOR_TEST_UNSET is not set",
            })
    void aFailureIsAFinding(String answer, String options, int requests, String message) throws IOException {
        try (Server server = new Server(answer)) {
            Run run = upload(server.url(), requireNonNullElse(options, "")).expect(1);
            assertThat(run.findings("upload-data")).singleElement().asString().contains(message);
            assertThat(server.requests).hasSize(requests);
        }
    }
}
