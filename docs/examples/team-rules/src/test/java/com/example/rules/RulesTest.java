package com.example.rules;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpServer;
import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class RulesTest {
    @Test
    void countsAssets() {
        RuleTester<FewAssets.Config> tester = RuleTester.of(new FewAssets()).withConfig(new FewAssets.Config(1));
        tester.on(TestBuild.of("")).isSilent();
        tester.on(TestBuild.of("").withAsset("logo.png", 100)).finds("emits 2 assets");
    }

    @Test
    void findsLogsInOwnCodeOnly() {
        TestBuild build = TestBuild.of("import 'noisy';\nconsole['log'](1); // console.log(2)")
                .withPackage("noisy", "1.0.0", "console.log(3);");
        RuleTester.of(new NoConsole()).on(build).finds("src/main.js:2: console.log ships");
    }

    @Test
    void sendsTheResultAndReportsARefusal() throws IOException {
        CompletableFuture<String> body = new CompletableFuture<>();
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", exchange -> {
            body.complete(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
            exchange.sendResponseHeaders(403, -1);
        });
        server.start();
        try {
            String url = "http://127.0.0.1:" + server.getAddress().getPort();
            RuleTester.of(SendResult.RULE)
                    .withConfig(new SendResult.Config(url))
                    .on(TestBuild.of(""))
                    .finds("answered 403");
            assertTrue(body.join().contains("src/main.js"));
        } finally {
            server.stop(0);
        }
    }
}
