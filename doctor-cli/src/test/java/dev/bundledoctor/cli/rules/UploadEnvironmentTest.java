package dev.bundledoctor.cli.rules;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import dev.bundledoctor.internal.fixtures.Server;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uploads that take a secret, a commit and a branch from the process's environment. */
class UploadEnvironmentTest {
    private static final String SECRET = "s3cr3t-t0ken";

    @TempDir
    Path folder;

    private static String setting(String url, String more) {
        return "upload-data=[\"error\",{\"url\":\"" + url + "\"" + more + "}]";
    }

    private Run withSecret(String url, String secret, String more) {
        return Run.process(
                folder,
                Map.of("TOKEN", secret, "GITHUB_SHA", "abc123", "GITHUB_HEAD_REF", "feature/x"),
                Run.PROJECT.resolve("doctor"),
                "analyze",
                App.sample("webpack"),
                "--format",
                "json=result.json",
                "--rule",
                setting(url, ",\"headers\":{\"Authorization\":\"Bearer ${TOKEN}\"}" + more));
    }

    @Test
    void postsTheResultWithCommitAndBranch() throws IOException {
        try (Server server = new Server("204")) {
            withSecret(server.url() + "/in", SECRET, ",\"source\":true").expect(0);
            assertThat(server.requests).singleElement().satisfies(request -> {
                assertThat(request.method() + request.path() + request.authorization())
                        .isEqualTo("POST/inBearer " + SECRET);
                ObjectNode body = (ObjectNode) Run.parse(request.body());
                assertThat(body.remove("commit").asText() + " "
                                + body.remove("branch").asText())
                        .isEqualTo("abc123 feature/x");
                assertThat(body).isEqualTo(Run.parse(App.read(folder.resolve("result.json"))));
            });
        }
    }

    @Tag("slow")
    @Test
    void aSecretReachesNoOutputAndNoOtherHost() throws IOException {
        try (Server other = new Server("200");
                Server server = new Server("307 Location " + other.url() + "/" + SECRET)) {
            for (String secret : List.of(SECRET, SECRET + "\nbroken")) {
                Run run =
                        withSecret(server.url() + "/?key=" + SECRET, secret, "").expect(1);
                assertThat(List.of(
                                run.out() + run.err(),
                                App.read(folder.resolve("result.json")),
                                App.read(folder.resolve("doctor-report.html"))))
                        .allSatisfy(text ->
                                assertThat(text).contains("The upload failed").doesNotContain(SECRET));
            }
            assertThat(server.requests).hasSize(1);
            assertThat(other.requests).isEmpty();
        }
    }

    @Tag("slow")
    @Test
    void aRealPushgatewayTakesTheGauges() throws Exception {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Process gateway = new ProcessBuilder(
                        "prometheus-pushgateway", "--web.listen-address=127.0.0.1:" + port, "--persistence.file=")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            withSecret("http://127.0.0.1:" + port, SECRET, ",\"format\":\"prometheus\",\"retries\":6")
                    .expect(0);
            String metrics = HttpClient.newHttpClient()
                    .send(
                            HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/metrics"))
                                    .build(),
                            HttpResponse.BodyHandlers.ofString())
                    .body();
            assertThat(metrics)
                    .contains(
                            "bundle_doctor_entry_bytes{branch=\"feature/x\",build=\"\",entry=\"main\",instance=\"\",job=\"bundle-doctor\",load=\"initial\",measure=\"parsed\"} 44134")
                    .containsPattern(
                            "bundle_doctor_package_bytes\\{.*measure=\"parsed\",package=\"tiny-date\"} 40\\d\\d")
                    .containsPattern("bundle_doctor_findings\\{.*severity=\"warn\"} 8");
        } finally {
            gateway.destroy();
        }
    }
}
