package io.beamscout.internal.bench;

import java.io.PrintWriter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Prints results for people. */
final class Tables {
    private static final String SPEED_ROW = "%-17s %11s %11s %7s %11s %10s%n";
    private static final String PACED_ROW = "%-17s %9s %9s %9s %9s %9s %9s %6s%n";

    private Tables() {}

    static void print(Results results, PrintWriter out) {
        out.printf(
                "Backend %s, %d thread%s. Times are in microseconds.%n%n",
                results.device(), results.threads(), results.threads() == 1 ? "" : "s");
        printSpeeds(results, out);
        out.println();
        printPacedRuns(results, out);
        out.println();
        printEfficiency(results, out);
        out.flush();
    }

    private static void printSpeeds(Results results, PrintWriter out) {
        out.printf(SPEED_ROW, "JMH median", "ours", "peer", "ratio", "paper*", "B/op**");
        results.work()
                .forEach((name, speed) -> out.printf(
                        SPEED_ROW,
                        name,
                        number(speed.p50Us(), 1),
                        number(speed.peerP50Us(), 1),
                        number(speed.ratio(), 2),
                        number(Schemes.PAPER_US.get(name), 0),
                        number(speed.jmhBytes(), 1)));
        PeerTuning peer = results.peerSettings();
        out.println("The peer is ONNX Runtime at its best here: batches of "
                + peer.batched().batch()
                + (results.threads() == 1
                        ? "."
                        : " with " + peer.batched().threading().description + ", and one pass with "
                                + peer.single().threading().description + "."));
        out.println("* From other hardware, a GTX 1070 Ti. ** By the GC profiler, with JMH's own allocation.");
    }

    private static void printPacedRuns(Results results, PrintWriter out) {
        out.printf(PACED_ROW, "Paced, from due", "every", "count", "p50", "p99", "p99.9", "max", "bytes");
        results.schemes()
                .forEach((name, run) -> out.printf(
                        PACED_ROW,
                        name,
                        number(run.pacedPeriodUs(), 0),
                        run.pacedDecisions(),
                        number(run.pacedP50Us(), 1),
                        number(run.p99Us(), 1),
                        number(run.p999Us(), 1),
                        number(run.maxUs(), 1),
                        number(run.bytesPerDecision(), 0)));
    }

    private static void printEfficiency(Results results, PrintWriter out) {
        if (results.peakGflops() != null) {
            out.println("One core's measured FMA peak is " + number(results.peakGflops(), 0) + " GFLOP/s.");
        }
        results.schemes().forEach((name, decision) -> {
            Double share = decision.fmaPeakShare();
            if (share != null) {
                out.println(name + " executes " + number(decision.mflop(), 1) + " MFLOP, at " + number(100 * share, 0)
                        + "% of the peak.");
            }
            if (decision.twoStageShare() != null) {
                out.println("A step of " + name + " takes " + number(decision.twoStageShare(), 2)
                        + " of a two-stage decision, with " + decision.usersInTurn()
                        + " users in turn. A tracker holds " + decision.bytesPerTracker() + " bytes.");
            }
        });
        results.work().forEach((name, speed) -> {
            if (speed.speedUpOverOneThread() != null) {
                out.println(
                        name + " is " + number(speed.speedUpOverOneThread(), 2) + " times as fast as on one thread.");
            }
        });
    }

    private static String number(@Nullable Double value, int decimals) {
        return value == null ? "-" : String.format(Locale.ROOT, "%." + decimals + "f", value);
    }
}
