package dev.bundledoctor.internal.read.visit.tour;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ServerSocket;
import java.util.List;
import java.util.Set;

/**
 * Keeps a browser from every origin but the allowed ones. The browser gets a proxy that hangs up at once, and a list of
 * exceptions. That holds for beacons, sockets and workers too, which intercepting a page's requests would miss.
 */
final class Fence implements AutoCloseable {
    private final Set<Origin> allowed;
    private final ServerSocket proxy;

    Fence(Set<Origin> allowed) {
        this.allowed = allowed;
        this.proxy = Ports.listen();
        Thread refuser = new Thread(this::hangUp, "doctor-fence");
        refuser.setDaemon(true);
        refuser.start();
    }

    boolean lets(String url) {
        return Origin.in(url).filter(allowed::contains).isPresent();
    }

    List<String> browserFlags() {
        return List.of(
                "--proxy-server=http://127.0.0.1:" + proxy.getLocalPort(),
                // Without the first rule, every port of this machine would be an exception.
                "--proxy-bypass-list=<-loopback>;"
                        + allowed.stream().flatMap(Origin::bypassRules).collect(joining(";")),
                // A name that is only looked up tells its owner of the visit too.
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
                        + allowed.stream()
                                .map(origin -> ", EXCLUDE " + origin.host().replaceAll("[\\[\\]]", ""))
                                .collect(joining()),
                "--disable-quic",
                "--webrtc-ip-handling-policy=disable_non_proxied_udp",
                "--force-webrtc-ip-handling-policy=disable_non_proxied_udp");
    }

    @Override
    public void close() {
        try {
            proxy.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void hangUp() {
        while (!proxy.isClosed()) {
            try {
                proxy.accept().close();
            } catch (IOException closed) {
                // The visit is over, or the browser has hung up first.
            }
        }
    }
}
