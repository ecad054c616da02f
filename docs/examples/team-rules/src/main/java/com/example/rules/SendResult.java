package com.example.rules;

import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.CheckEndContext;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** A rule made with {@code defineRule}. */
public final class SendResult {
    /**
     * The options.
     *
     * @param url The team's service.
     */
    public record Config(String url) {}

    /** Sends each result to the team's service. */
    public static final Rule<Config> RULE = Rule.defineRule(
            RuleMeta.of("send-result", Category.BUNDLE, new Config("")).withSeverity(Severity.IGNORE),
            context -> {},
            SendResult::send);

    private SendResult() {}

    private static void send(CheckEndContext<Config> context) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create(context.ruleConfig().url()))
                .POST(HttpRequest.BodyPublishers.ofString(
                        context.result().withoutSource().toJson()))
                .build();
        int status = HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.discarding())
                .statusCode();
        if (status / 100 != 2) {
            context.report(ReportData.of("The service answered " + status + "."));
        }
    }
}
