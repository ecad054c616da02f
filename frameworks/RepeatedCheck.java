import dev.bundledoctor.cli.internal.start.Main;
import dev.bundledoctor.internal.engine.Console;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.Scanner;

/**
 * Takes a folder and a command. It runs that once for each line of its input, since a new JVM for each damage would take most of the
 * test's time. It answers with a line of the exit code, the output and the errors, the last two in Base64.
 */
final class RepeatedCheck {
    private RepeatedCheck() {}

    public static void main(String[] args) {
        Path folder = Path.of(args[0]);
        Scanner requests = new Scanner(System.in, StandardCharsets.UTF_8);
        while (requests.hasNextLine()) {
            requests.nextLine();
            StringWriter out = new StringWriter();
            StringWriter err = new StringWriter();
            Console console = new Console(
                    InputStream.nullInputStream(),
                    new PrintWriter(out),
                    new PrintWriter(err),
                    folder,
                    System.getenv(),
                    false,
                    false);
            int code = Main.run(console, Arrays.copyOfRange(args, 1, args.length));
            System.out.println(code + " " + encoded(out) + " " + encoded(err));
        }
    }

    private static String encoded(StringWriter text) {
        return Base64.getEncoder().encodeToString(text.toString().getBytes(StandardCharsets.UTF_8));
    }
}
