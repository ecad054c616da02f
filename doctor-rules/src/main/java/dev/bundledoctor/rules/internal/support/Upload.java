package dev.bundledoctor.rules.internal.support;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** One upload, with its retries. Its failures are worded here, since the JDK's messages quote headers and addresses. */
public record Upload(Duration timeLimit, int retries) {
    private static final Duration FIRST_PAUSE = Duration.ofMillis(250);
    private static final int MOST_DOUBLINGS = 6;
    private static final int MOST_REDIRECTS = 5;

    /** Why an upload failed, in words that hold no secret. */
    public static final class Failure extends RuntimeException {
        public Failure(String reason) {
            super(reason);
        }
    }

    public void send(String method, String url, Map<String, String> headers, String body) throws InterruptedException {
        Instant deadline = Instant.now().plus(timeLimit);
        HttpClient client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        URI target = address(url);
        String host = origin(target);
        HttpRequest.Builder request = request(headers).method(method, HttpRequest.BodyPublishers.ofString(body));
        int redirects = 0;
        for (int attempt = 0; ; ) {
            String problem;
            Duration pause = FIRST_PAUSE.multipliedBy(1L << Math.min(attempt, MOST_DOUBLINGS));
            try {
                HttpResponse<Void> response = client.sendAsync(
                                request.uri(target).build(), HttpResponse.BodyHandlers.discarding())
                        .get(Duration.between(Instant.now(), deadline).toMillis(), TimeUnit.MILLISECONDS);
                int status = response.statusCode();
                problem = host + " answered " + status;
                if (status / 100 == 2) {
                    return;
                } else if (status / 100 == 3) {
                    target = redirected(target, response, ++redirects);
                    continue;
                } else if (status != 429 && status / 100 != 5) {
                    throw new Failure(problem + ". Check the url and the headers.");
                }
                pause = response.headers()
                        .firstValue("Retry-After")
                        .flatMap(Upload::askedPause)
                        .orElse(pause);
            } catch (TimeoutException late) {
                throw new Failure(host + " did not answer within the timeout of " + timeLimit.toMillis() + " ms.");
            } catch (ExecutionException broken) {
                problem = host + " could not be reached ("
                        + requireNonNullElse(broken.getCause(), broken)
                                .getClass()
                                .getSimpleName() + ")";
            }
            if (++attempt > retries) {
                throw new Failure(problem + ", in " + attempt + (attempt == 1 ? " try." : " tries."));
            }
            if (Instant.now().plus(pause).isAfter(deadline)) {
                throw new Failure(problem + ", and the wait for another try would pass the timeout.");
            }
            Thread.sleep(Math.max(0, pause.toMillis()));
        }
    }

    private static HttpRequest.Builder request(Map<String, String> headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder();
        headers.forEach((name, value) -> {
            try {
                request.header(name, value);
            } catch (IllegalArgumentException invalid) {
                throw new Failure("the header " + name.split("[:\\s]", 2)[0]
                        + " cannot be sent: its name is reserved, or it holds a character that headers forbid.");
            }
        });
        return request;
    }

    private static URI address(String url) {
        try {
            URI address = new URI(url);
            if (address.getHost() != null && address.getUserInfo() == null && url.matches("(?i)https?://.*")) {
                return address;
            }
            throw new Failure(
                    "the url must be http:// or https:// and a host. Put a password in an Authorization header.");
        } catch (URISyntaxException invalid) {
            throw new Failure("the url is not valid: " + invalid.getReason() + ".");
        }
    }

    private static URI redirected(URI from, HttpResponse<Void> response, int count) {
        int status = response.statusCode();
        Optional<URI> to;
        try {
            to = response.headers().firstValue("Location").map(from::resolve);
        } catch (IllegalArgumentException invalid) {
            to = Optional.empty();
        }
        return to.filter(next -> (status == 307 || status == 308)
                        && count <= MOST_REDIRECTS
                        && origin(next).equals(origin(from)))
                .orElseThrow(
                        () -> new Failure(
                                origin(from) + " answered " + status
                                        + ", a redirect that is not followed because it could leak the headers or lose the data. Set url to the final address."));
    }

    private static String origin(URI address) {
        return address.getScheme() + "://" + address.getHost() + (address.getPort() < 0 ? "" : ":" + address.getPort());
    }

    private static Optional<Duration> askedPause(String header) {
        try {
            return Optional.of(
                    header.matches("\\d{1,9}")
                            ? Duration.ofSeconds(Long.parseLong(header))
                            : Duration.between(
                                    Instant.now(),
                                    ZonedDateTime.parse(header, DateTimeFormatter.RFC_1123_DATE_TIME)
                                            .toInstant()));
        } catch (DateTimeParseException invalid) {
            return Optional.empty();
        }
    }
}
