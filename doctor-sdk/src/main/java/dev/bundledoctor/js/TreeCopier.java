package dev.bundledoctor.js;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treesitter.TSLanguage;
import org.treesitter.TSNode;
import org.treesitter.TSParser;
import org.treesitter.TSSymbolType;
import org.treesitter.TSTree;

/**
 * Copies a native tree into nodes. A native call that takes a {@link TSNode} costs more than parsing that node did, and
 * each of that class's getters makes two, the first to check for null. So this class extends the parser, whose
 * protected functions make one, and it asks nothing about a node that the grammar's tables can answer.
 */
final class TreeCopier extends TSParser {
    private static final Map<TSLanguage, Grammar> GRAMMARS = new ConcurrentHashMap<>();
    private static final Kind ERROR = new Kind("ERROR", true);

    private record Kind(String name, boolean isNamed) {
        boolean isOneCharacter() {
            return !isNamed && name.length() == 1;
        }
    }

    /** The kinds and field names of a language, by their numbers. */
    private static final class Grammar {
        private final Kind[] kinds;
        private final String[] fields;

        Grammar(TSLanguage language) {
            kinds = IntStream.range(0, language.symbolCount())
                    .mapToObj(symbol -> new Kind(
                            language.symbolName(symbol).intern(),
                            language.symbolType(symbol) == TSSymbolType.TSSymbolTypeRegular))
                    .toArray(Kind[]::new);
            fields = IntStream.rangeClosed(1, language.fieldCount())
                    .mapToObj(id -> language.fieldNameForId(id).intern())
                    .toArray(String[]::new);
        }

        Kind kind(int symbol) {
            return symbol < kinds.length ? kinds[symbol] : ERROR;
        }

        @Nullable
        String field(int id) {
            return id == 0 ? null : fields[id - 1];
        }
    }

    private TreeCopier() {}

    /** Returns the root of the copy, with its offsets moved by {@code shift} and kept inside the document. */
    static Node copy(TSTree tree, TSLanguage language, Document document, int shift) {
        Grammar grammar = GRAMMARS.computeIfAbsent(language, Grammar::new);
        long cursor = ts_tree_cursor_new(tree.getRootNode());
        try {
            Node parent = null;
            while (true) {
                Node node = copyCurrent(cursor, grammar, document, shift, parent);
                if (ts_tree_cursor_goto_first_child(cursor)) {
                    parent = node;
                    continue;
                }
                while (!ts_tree_cursor_goto_next_sibling(cursor)) {
                    if (!ts_tree_cursor_goto_parent(cursor)) {
                        return node;
                    }
                    node = node.parent().orElseThrow();
                }
                parent = node.parent().orElse(null);
            }
        } finally {
            ts_tree_cursor_delete(cursor);
            free_cursor(cursor);
        }
    }

    private static Node copyCurrent(long cursor, Grammar grammar, Document document, int shift, @Nullable Node parent) {
        TSNode raw = ts_tree_cursor_current_node(cursor);
        Kind kind = grammar.kind(ts_node_symbol(raw));
        boolean hasError = (parent == null || parent.hasError()) && ts_node_has_error(raw);
        int start = ts_node_start_byte(raw);
        // A bracket that the parser made up to recover from an error has no width, so there the end is asked for.
        int end = kind.isOneCharacter() && !hasError ? start + 1 : ts_node_end_byte(raw);
        Node.Shape shape = new Node.Shape(
                kind.name(), kind.isNamed(), hasError, inside(document, start + shift), inside(document, end + shift));
        return new Node(document, shape, grammar.field(ts_tree_cursor_current_field_id(cursor)), parent);
    }

    private static int inside(Document document, int offset) {
        return Math.max(0, Math.min(offset, document.content().length()));
    }
}
