package io.beamscout.internal.cuda;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.weights.Scaling;
import io.beamscout.internal.weights.Weights;
import java.lang.foreign.MemorySegment;

/**
 * A record for each user of a batch, in pinned memory, then the {@link PassList}, and room for a copy on the
 * device. The struct Mailbox in mailbox.cuh is the other side of this file.
 */
final class Mailboxes {
    /** The engine's largest batch. A larger one is split. */
    static final int CAPACITY = 1024;

    // The rows, in the order of Mailbox::Row.
    static final int MEAN_DB = 0;
    static final int VARIANCE_DB2 = 1;
    static final int LOG_DETERMINANTS = 2;
    static final int SCORES = 3;
    private static final int ROWS = 4;

    // Offsets in words of four bytes.
    private static final int X = 0;
    private static final int Y = 1;
    private static final int MASK_ALPHA_DB = 2;
    private static final int MASK_BETA = 3;
    private static final int MARGIN = 4;
    private static final int MEASURED_COUNT = 5;
    private static final int AWAITS_SHORTLIST = 6;
    private static final int WINNER = 7;
    private static final int READINGS = 8;

    private static final int UNMEASURED = -1;
    private static final int SPENT = -2;

    private final Session session;
    private final Scaling scaling;
    private final int beams;
    private final long words;
    private final Context.Pinned pinned;
    private final MemorySegment memory;
    private final DevicePointer copy;
    private final PassList list;

    Mailboxes(Session session, Weights weights) {
        this.session = session;
        scaling = weights.scaling();
        beams = weights.shape().beams();
        words = READINGS + (2L + ROWS) * beams;
        long bytes = bytes(CAPACITY) + PassList.bytes(CAPACITY * (1L + beams));
        pinned = session.allocatePinned(bytes);
        memory = pinned.segment();
        copy = session.allocateFloats("mailboxes", bytes / Float.BYTES);
        list = new PassList(memory, 2 * weights.pairs().size());
    }

    /** Returns the list, emptied and placed after so many mailboxes. */
    PassList beginList(int users) {
        list.begin(bytes(users), users);
        return list;
    }

    void writeQuestion(int user, Query query, boolean awaitsShortlist) {
        long first = user * words;
        memory.setAtIndex(JAVA_FLOAT, first + X, (float) scaling.locationX(query.x));
        memory.setAtIndex(JAVA_FLOAT, first + Y, (float) scaling.locationY(query.y));
        memory.setAtIndex(JAVA_FLOAT, first + MASK_ALPHA_DB, (float) query.mask.alphaDb());
        memory.setAtIndex(JAVA_FLOAT, first + MASK_BETA, (float) query.mask.beta());
        memory.setAtIndex(JAVA_FLOAT, first + MARGIN, (float) query.margin);
        memory.setAtIndex(JAVA_INT, first + AWAITS_SHORTLIST, awaitsShortlist ? 1 : 0);
        memory.setAtIndex(JAVA_INT, first + MEASURED_COUNT, query.measuredCount());
        int rank = 0;
        for (int beam = 0; beam < beams; beam++) {
            boolean isMeasured = query.isMeasured(beam);
            long reading = first + READINGS + 2L * beam;
            memory.setAtIndex(JAVA_FLOAT, reading, isMeasured ? (float) scaling.level(query.rsrpDb(beam)) : 0);
            memory.setAtIndex(JAVA_INT, reading + 1, isMeasured ? rank++ : query.isSpent(beam) ? SPENT : UNMEASURED);
        }
    }

    void writeRow(int user, int row, float[] from) {
        MemorySegment.copy(from, 0, memory, JAVA_FLOAT, offset(user, row), beams);
    }

    void readRow(int user, int row, float[] to) {
        MemorySegment.copy(memory, JAVA_FLOAT, offset(user, row), to, 0, beams);
    }

    int winner(int user) {
        return memory.getAtIndex(JAVA_INT, user * words + WINNER);
    }

    /** Returns the pinned records themselves, which a kernel reads and writes across the bus. */
    DevicePointer mapped() {
        return pinned.onDevice();
    }

    /** Returns the copy on the device. */
    DevicePointer upload() {
        session.upload(pinned.onHost(), copy, list.offset() + PassList.bytes(list.size()));
        return copy;
    }

    void download() {
        session.download(copy, pinned.onHost(), list.offset());
    }

    private long offset(int user, int row) {
        return bytes(user) + (READINGS + (2L + row) * beams) * Float.BYTES;
    }

    private long bytes(int users) {
        return users * words * Float.BYTES;
    }
}
