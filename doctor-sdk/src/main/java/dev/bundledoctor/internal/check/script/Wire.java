package dev.bundledoctor.internal.check.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.json.Fields;
import dev.bundledoctor.internal.tools.json.JsonOut;
import dev.bundledoctor.internal.tools.json.JsonReader;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A socket to a Node that hosts rules. Each message is one line of JSON. */
final class Wire implements AutoCloseable {
    /** A host greets with this word, its protocol's version, its port and a token. */
    static final String GREETING = "bundle-doctor-rules ";

    static final Fields.Format FORMAT =
            new Fields.Format("message from a JavaScript rule", "Check what the rule reports.");
    private static final Pattern ADDRESS = Pattern.compile(GREETING + "1 (\\d{1,5}) (\\S+)");

    private final Socket socket;
    private final BufferedReader in;
    private final Writer out;

    Wire(String greeting) throws IOException {
        Matcher address = ADDRESS.matcher(greeting.strip());
        if (!address.matches()) {
            throw new DoctorException(
                    "The npm package bundle-doctor is of another release than this program. Install the same one.");
        }
        socket = new Socket(Proxy.NO_PROXY);
        socket.connect(new InetSocketAddress(
                InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), Integer.parseInt(address.group(1))));
        socket.setTcpNoDelay(true);
        in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
        out = new BufferedWriter(new OutputStreamWriter(socket.getOutputStream(), UTF_8));
        out.write(address.group(2) + "\n");
    }

    void send(Consumer<JsonOut> members) throws IOException {
        StringWriter line = new StringWriter();
        JsonOut.writeCompact(line, json -> json.object(() -> members.accept(json)));
        out.write(line.toString());
        out.flush();
    }

    Fields receive(Duration most) throws IOException {
        socket.setSoTimeout((int) Math.min(Integer.MAX_VALUE, most.toMillis()));
        String line = in.readLine();
        if (line == null) {
            throw new EOFException();
        }
        return FORMAT.object(JsonReader.of(line.getBytes(UTF_8)).tree());
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException closedAlready) {
            // The other end has gone, which is all that closing is for.
        }
    }
}
