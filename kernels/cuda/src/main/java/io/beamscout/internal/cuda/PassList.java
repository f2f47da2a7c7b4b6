package io.beamscout.internal.cuda;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import java.lang.foreign.MemorySegment;

/**
 * The passes of one call, for all its users, network by network. It lies straight after the last mailbox
 * in use, so one copy takes both. The struct PassList in list.cuh is the other side of this file.
 */
final class PassList {
    // A candidate's pass has the number of its beam.
    static final int VARIANCE = -2;
    static final int MEAN = -1;

    private static final int ENTRY_BYTES = 2 * Short.BYTES;

    private final MemorySegment memory;
    private final int[] ends;
    private long offset;
    private int size;
    private int users;
    private int awaitedShortlists;

    PassList(MemorySegment memory, int networks) {
        this.memory = memory;
        ends = new int[networks];
    }

    static long bytes(long passes) {
        return Integer.BYTES + passes * ENTRY_BYTES;
    }

    void begin(long byteOffset, int userCount) {
        offset = byteOffset;
        users = userCount;
        size = 0;
        awaitedShortlists = 0;
    }

    void add(int user, int number) {
        long entry = offset + bytes(size++);
        memory.set(JAVA_SHORT, entry, (short) user);
        memory.set(JAVA_SHORT, entry + Short.BYTES, (short) number);
    }

    /** Notes that the device is to add a user's candidates. */
    void awaitShortlist() {
        awaitedShortlists++;
    }

    /** Each network is ended in turn, whether or not it has passes. */
    void endNetwork(int network) {
        ends[network] = size;
        memory.set(JAVA_INT, offset, size);
    }

    int end(int network) {
        return ends[network];
    }

    /** Returns its distance in bytes from the first mailbox. */
    long offset() {
        return offset;
    }

    int size() {
        return size;
    }

    int users() {
        return users;
    }

    int awaitedShortlists() {
        return awaitedShortlists;
    }
}
