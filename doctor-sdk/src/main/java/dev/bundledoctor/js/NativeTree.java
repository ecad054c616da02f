package dev.bundledoctor.js;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.treesitter.TSLanguage;
import org.treesitter.TSNode;
import org.treesitter.TSParser;
import org.treesitter.TSTree;
import org.treesitter.TSTreeCursor;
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
        Map<Integer, String> kinds = new HashMap<>();
        Map<Integer, Optional<String>> fields = new HashMap<>();
        try (TSTreeCursor cursor = new TSTreeCursor(tree.getRootNode())) {
            Node parent = null;
            while (true) {
                TSNode raw = cursor.currentNode();
                Node.Shape shape = new Node.Shape(
                        kinds.computeIfAbsent(raw.getSymbol(), symbol -> raw.getType()),
                        raw.isNamed(),
                        (parent == null || parent.hasError()) && raw.hasError(),
                        Math.max(0, raw.getStartByte() + shift),
                        Math.max(0, raw.getEndByte() + shift));
                Optional<String> field = fields.computeIfAbsent(
                        cursor.currentFieldId(), id -> Optional.ofNullable(cursor.currentFieldName()));
                Node node = new Node(document, shape, field.orElse(null), parent);
                if (cursor.gotoFirstChild()) {
                    parent = node;
                    continue;
                }
                while (!cursor.gotoNextSibling()) {
                    if (!cursor.gotoParent()) {
                        return node;
                    }
                    node = node.parent().orElseThrow();
                }
                parent = node.parent().orElse(null);
            }
        }
    }

    @Override
    public void close() {
        tree.close();
    }

    private static String dialectOf(String path) {
        return path.endsWith(".tsx") ? "tsx" : path.matches("(?s).*\\.[cm]?ts") ? "ts" : "js";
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
