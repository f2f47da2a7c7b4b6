package io.beamscout.internal.c;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamTracker;
import io.beamscout.internal.kernels.Jvm;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.stream.Stream;

/** The Java scheduler that bench.c compares itself with. It calls these through JNI, outside what is timed. */
final class Twin {
    private static final int PROBES = 4;
    private static final int[] BEAMS = new int[PROBES];
    private static final int[] CODES = new int[PROBES];
    private static final GarbageCollectorMXBean[] COLLECTORS =
            ManagementFactory.getGarbageCollectorMXBeans().toArray(GarbageCollectorMXBean[]::new);

    private static BeamTracker[] trackers;

    // What a turn holds afterwards.
    static int beam;
    static boolean isLost;
    static double expectedLossDb;

    private Twin() {}

    /** Takes the C side's engine: a second would lie elsewhere in memory, which alone changes the time. */
    static long open(long handle, int users) {
        BeamEngine engine = Handles.cell(handle).engine;
        trackers =
                Stream.generate(() -> engine.newTracker(PROBES, 0)).limit(users).toArray(BeamTracker[]::new);
        return users;
    }

    /** Returns the nanoseconds that it took. The report is the beams and then their codes. */
    static long occasion(int user, boolean starts, double elapsedS, int[] report) {
        System.arraycopy(report, 0, BEAMS, 0, PROBES);
        System.arraycopy(report, PROBES, CODES, 0, PROBES);
        long began = System.nanoTime();
        BeamTracker tracker = trackers[user];
        if (starts) {
            tracker.start();
        } else {
            tracker.reportCodes(BEAMS, CODES, PROBES);
            tracker.decide();
        }
        tracker.next(elapsedS);
        for (int i = 0; i < tracker.probeCount(); i++) {
            BEAMS[i] = tracker.probe(i);
        }
        beam = tracker.bestBeam();
        isLost = tracker.isLost();
        expectedLossDb = tracker.expectedLossDb();
        return System.nanoTime() - began;
    }

    static long beam() {
        return beam;
    }

    static long allocatedBytes() {
        return Jvm.allocatedBytes();
    }

    static long collections() {
        long count = 0;
        for (GarbageCollectorMXBean collector : COLLECTORS) {
            count += collector.getCollectionCount();
        }
        return count;
    }
}
