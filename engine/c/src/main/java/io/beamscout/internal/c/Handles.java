package io.beamscout.internal.c;

import java.util.BitSet;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The process's engines and users. A handle is a slot's index under a serial number that is never used again, so a
 * stale one matches nothing. Its top bit is set, as that of no pointer is. Looking one up takes no lock.
 */
final class Handles {
    private static final int INDEX_BITS = 22;
    private static final int INDEX_MASK = (1 << INDEX_BITS) - 1;

    private static final BitSet TAKEN = new BitSet();
    private static volatile AtomicReferenceArray<@Nullable Slot> slots = new AtomicReferenceArray<>(256);
    private static long serial;

    private record Slot(long handle, Object value) {}

    static final class BadHandleException extends RuntimeException {
        BadHandleException(String message) {
            super(message);
        }
    }

    private Handles() {}

    static synchronized long add(Object value) {
        int index = TAKEN.nextClearBit(0);
        if (index > INDEX_MASK) {
            throw new IllegalStateException("the process has " + index + " engines and users: free some");
        }
        if (index == slots.length()) {
            AtomicReferenceArray<@Nullable Slot> grown = new AtomicReferenceArray<>(2 * index);
            for (int i = 0; i < index; i++) {
                grown.set(i, slots.get(i));
            }
            slots = grown;
        }
        serial++;
        long handle = Long.MIN_VALUE | (serial << INDEX_BITS) | index;
        slots.set(index, new Slot(handle, value));
        TAKEN.set(index);
        return handle;
    }

    static synchronized void remove(long handle) {
        if (find(handle) != null) {
            slots.set(indexOf(handle), null);
            TAKEN.clear(indexOf(handle));
        }
    }

    static Cell cell(long handle) {
        if (find(handle) instanceof Cell cell) {
            return cell;
        }
        throw refusal(handle, "engine", "closed");
    }

    static User user(long handle, Cell owner) {
        if (!(find(handle) instanceof User user)) {
            throw refusal(handle, "user", "freed");
        }
        if (user.cell != owner) {
            throw new BadHandleException("the user belongs to another engine");
        }
        return user;
    }

    private static @Nullable Object find(long handle) {
        AtomicReferenceArray<@Nullable Slot> known = slots;
        Slot slot = indexOf(handle) < known.length() ? known.get(indexOf(handle)) : null;
        return slot != null && slot.handle == handle ? slot.value : null;
    }

    private static int indexOf(long handle) {
        return (int) handle & INDEX_MASK;
    }

    private static BadHandleException refusal(long handle, String kind, String ended) {
        return new BadHandleException(
                "the " + kind + (handle == 0 ? " is null" : " has been " + ended + ", or the handle never was one"));
    }
}
