package dev.bundledoctor.internal.tools.json;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads objects that mostly repeat the one before, and gives only the members that differ. One comparison of bytes then
 * passes many members at once.
 */
public final class LikeObjects {
    private static final int MOST_MEMBERS = 32;

    /** Keeps the members of the object that was read last. */
    public interface Members {
        /** Reads the value of a member that is new or may have changed. */
        void read(String key) throws IOException;

        /** Forgets a member. If the new object has the member too, {@link #read} is called for it afterwards. */
        void drop(String key);
    }

    private final JsonReader json;
    private final ByteScanner bytes;
    private final Members members;

    private final List<String> keys = new ArrayList<>();
    private final long[] valueStarts = new long[MOST_MEMBERS];
    private final long[] valueEnds = new long[MOST_MEMBERS];
    private long start;

    /**
     * Whether the next object may be compared with the last. It may not if the last had a nested list or object, since
     * reading those may have side effects, or a duplicate key, which cannot be dropped just once.
     */
    private boolean mayBeRepeated;

    public LikeObjects(JsonReader json, Members members) {
        this.json = json;
        this.bytes = json.bytes;
        this.members = members;
    }

    /** Reads the next object. Passes over any other value, and returns false. */
    public boolean read() throws IOException {
        if (!json.enterObject()) {
            return false;
        }
        long earlier = start;
        start = bytes.offset();
        int alike = mayBeRepeated ? readAlike(earlier) : 0;
        while (keys.size() > alike) {
            members.drop(keys.remove(keys.size() - 1));
        }
        mayBeRepeated |= alike == 0;
        for (String key = json.parseKey(alike == 0); key != null; key = json.parseKey(false)) {
            mayBeRepeated = mayBeRepeated && keys.size() < MOST_MEMBERS && !keys.contains(key);
            // The key is interned because the readers switch on keys, and equals is fastest on identical strings.
            keys.add(key.intern());
            readValue(keys.size() - 1);
        }
        return true;
    }

    /** Consumes the leading members whose keys are the same as in the previous object, and returns their number. */
    private int readAlike(long earlierStart) throws IOException {
        long earlier = earlierStart;
        int count = keys.size();
        int member = 0;
        while (member < count) {
            long shift = bytes.offset() - earlier;
            // The byte after a value is compared too, since a number may continue: 12 is also the start of 123.
            long differsAt = earlier + bytes.countRepeated(earlier, valueEnds[count - 1] + 1 - earlier);
            long taken = earlier;
            for (; member < count && valueEnds[member] < differsAt; member++) {
                taken = valueEnds[member];
                valueStarts[member] += shift;
                valueEnds[member] += shift;
            }
            if (member == count || differsAt < valueStarts[member]) {
                bytes.position += (int) (taken - earlier);
                break;
            }
            bytes.position += (int) (valueStarts[member] - earlier);
            earlier = valueEnds[member];
            readValue(member++);
        }
        return member;
    }

    private void readValue(int member) throws IOException {
        int first = bytes.peekToken();
        mayBeRepeated &= first != '[' && first != '{';
        long valueStart = bytes.offset();
        members.read(keys.get(member));
        if (member < MOST_MEMBERS) {
            valueStarts[member] = valueStart;
            valueEnds[member] = bytes.offset();
        }
    }
}
