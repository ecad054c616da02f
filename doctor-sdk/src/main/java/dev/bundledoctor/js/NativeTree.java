package dev.bundledoctor.js;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.treesitter.TSLanguage;
import org.treesitter.TSParser;
import org.treesitter.TSTree;
import org.treesitter.TreeSitterJavascript;
import org.treesitter.TreeSitterTsx;
import org.treesitter.TreeSitterTypescript;

/** A tree-sitter parse. Its memory is native, so it lives only as long as it takes to copy or query. */
final class NativeTree implements AutoCloseable {
    private static final Map<String, TSLanguage> LANGUAGES = new ConcurrentHashMap<>();

    final TSLanguage language;
    final TSTree tree;

    NativeTree(String path, String text) {
        try {
            language = LANGUAGES.computeIfAbsent(dialectOf(path), NativeTree::load);
            try (TSParser parser = new TSParser()) {
                parser.setLanguage(language);
                tree = parser.parseString(null, asciiTwin(text));
            }
        } catch (LinkageError unavailable) {
            throw new ParserUnavailableException(unavailable);
        }
    }

    /** Copies the tree, moving its offsets by {@code shift}. */
    Node copy(Document document, int shift) {
        return TreeCopier.copy(tree, language, document, shift);
    }

    @Override
    public void close() {
        tree.close();
    }

    private static String dialectOf(String path) {
        if (path.endsWith(".tsx")) {
            return "tsx";
        }
        return path.endsWith(".ts") || path.endsWith(".mts") || path.endsWith(".cts") ? "ts" : "js";
    }

    private static TSLanguage load(String dialect) {
        return switch (dialect) {
            case "tsx" -> new TreeSitterTsx();
            case "ts" -> new TreeSitterTypescript();
            default -> new TreeSitterJavascript();
        };
    }

    /** Swaps each character outside ASCII for one that parses alike, so that byte offsets are UTF-16 offsets. */
    private static String asciiTwin(String text) {
        char[] twin = text.toCharArray();
        for (int at = 0; at < twin.length; at++) {
            if (twin[at] == 0 || twin[at] > 127) {
                twin[at] = Character.isSpaceChar(twin[at]) || twin[at] == '\ufeff' ? ' ' : '_';
            }
        }
        return new String(twin);
    }
}
