package dev.bundledoctor.internal.read.visit.tour;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.support.Failures;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.stream.Stream;

/** This machine's own ports. */
final class Ports {
    private static final int MILLIS_TO_CONNECT = 2000;

    private Ports() {}

    @SuppressWarnings("AddressSelection") // The browser is given this very address, and the loopback one may be IPv6.
    static InetSocketAddress anyLocal() {
        return new InetSocketAddress("127.0.0.1", 0);
    }

    static ServerSocket listen() {
        try {
            return new ServerSocket(0, 0, anyLocal().getAddress());
        } catch (IOException failure) {
            throw refusal(failure);
        }
    }

    static int free() {
        try (ServerSocket socket = listen()) {
            return socket.getLocalPort();
        } catch (IOException failure) {
            throw refusal(failure);
        }
    }

    /** Tells whether something accepts connections at any of a host's addresses. */
    static boolean isOpen(Origin origin) {
        try {
            return Stream.of(InetAddress.getAllByName(origin.host()))
                    .anyMatch(address -> accepts(new InetSocketAddress(address, origin.port())));
        } catch (UnknownHostException unknown) {
            return false;
        }
    }

    static DoctorException refusal(IOException failure) {
        return new DoctorException(
                "Cannot listen on 127.0.0.1: " + Failures.describe(failure) + ". A visit needs a few free ports there.",
                failure);
    }

    private static boolean accepts(InetSocketAddress address) {
        try (Socket socket = new Socket(Proxy.NO_PROXY)) {
            socket.connect(address, MILLIS_TO_CONNECT);
            return true;
        } catch (IOException refused) {
            return false;
        }
    }
}
