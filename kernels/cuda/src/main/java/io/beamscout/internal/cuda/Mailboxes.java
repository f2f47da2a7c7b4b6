package io.beamscout.internal.cuda;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.weights.Scaling;
import io.beamscout.internal.weights.Weights;
import java.lang.foreign.MemorySegment;

/**
 * A record for each user of a batch, in pinned memory, and room for a copy on the device. The
 * struct Mailbox in mailbox.cuh is the other side of this file.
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
    private static final int MEASURED_COUNT = 4;
    private static final int WINNER = 5;
    private static final int READINGS = 6;

    private static final int UNMEASURED = -1;

    private final Session session;
    private final Scaling scaling;
    private final int beams;
    private final long words;
    private final Context.Pinned pinned;
    private final MemorySegment memory;
    private final DevicePointer copy;

    Mailboxes(Session session, Weights weights) {
        this.session = session;
        scaling = weights.scaling();
        beams = weights.shape().beams();
        words = READINGS + (2L + ROWS) * beams;
        pinned = session.allocatePinned(bytes(CAPACITY));
        memory = pinned.segment();
        copy = session.allocateFloats("mailboxes", CAPACITY * words);
    }

    void writeQuestion(int user, Query query) {
        long first = user * words;
        memory.setAtIndex(JAVA_FLOAT, first + X, (float) scaling.locationX(query.x));
        memory.setAtIndex(JAVA_FLOAT, first + Y, (float) scaling.locationY(query.y));
        memory.setAtIndex(JAVA_FLOAT, first + MASK_ALPHA_DB, (float) query.mask.alphaDb());
        memory.setAtIndex(JAVA_FLOAT, first + MASK_BETA, (float) query.mask.beta());
        memory.setAtIndex(JAVA_INT, first + MEASURED_COUNT, query.measuredCount());
        int rank = 0;
        for (int beam = 0; beam < beams; beam++) {
            boolean isMeasured = query.isMeasured(beam);
            long reading = first + READINGS + 2L * beam;
            memory.setAtIndex(JAVA_FLOAT, reading, isMeasured ? (float) scaling.level(query.rsrpDb(beam)) : 0);
            memory.setAtIndex(JAVA_INT, reading + 1, isMeasured ? rank++ : UNMEASURED);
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
    DevicePointer upload(int users) {
        session.upload(pinned.onHost(), copy, bytes(users));
        return copy;
    }

    void download(int users) {
        session.download(copy, pinned.onHost(), bytes(users));
    }

    private long offset(int user, int row) {
        return bytes(user) + (READINGS + (2L + row) * beams) * Float.BYTES;
    }

    private long bytes(int users) {
        return users * words * Float.BYTES;
    }
}
