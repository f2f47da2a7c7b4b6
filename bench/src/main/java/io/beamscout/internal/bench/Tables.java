package io.beamscout.internal.bench;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Prints results for people. */
final class Tables {
    private static final String SPEED_ROW = "%-20s %10s %10s %6s %10s %6s %7s %7s%n";
    private static final String PEER_ROW = "%-20s %-14s %5s %10s %6s %14s %10s%n";
    private static final String PACED_ROW = "%-20s %7s %6s %9s %9s %9s %9s %6s %12s %10s%n";
    private static final String SWAP_ROW = "%-16s %9s %9s %9s %9s %9s %14s %6s%n";

    private Tables() {}

    static void print(Results results, PrintWriter out) {
        out.printf(
                "Backend %s, %d thread%s. Times are in microseconds.%n%n",
                results.device(), results.threads(), results.threads() == 1 ? "" : "s");
        printSpeeds(results, out);
        out.println();
        printPeers(results, out);
        out.println();
        printPacedRuns(results, out);
        out.println();
        printEfficiency(results, out);
        out.flush();
    }

    static void print(SwapRun run, PrintWriter out) {
        out.println("Collectors: " + String.join(", ", run.collectors()) + ".");
        out.println("Reading the model allocates " + number(run.readBytes() / 1e6, 1) + " MB, and swapping it in "
                + number(run.swapBytes() / 1e6, 1) + " MB.");
        out.println("A two-stage decision is due every " + number(run.calm().periodUs(), 0)
                + " microseconds, and timed from then.");
        out.printf(SWAP_ROW, "", "count", "p50", "p99", "p99.9", "max", "longest alone", "bytes");
        printSwapRow(run.swaps() + " swaps", run.swapping(), out);
        printSwapRow("no swap", run.calm(), out);
    }

    private static void printSwapRow(String name, PacedRun run, PrintWriter out) {
        out.printf(
                SWAP_ROW,
                name,
                run.decisions(),
                number(run.p50Us(), 1),
                number(run.p99Us(), 1),
                number(run.p999Us(), 1),
                number(run.maxUs(), 1),
                number(run.longestUs(), 1),
                number(run.bytesEach(), 0));
    }

    private static void printSpeeds(Results results, PrintWriter out) {
        String title = "Lowest of " + results.turns() + " medians";
        out.printf(SPEED_ROW, title, "ours", "peer", "ratio", "best peer", "ratio", "paper*", "B/op**");
        results.work().forEach((name, speed) -> {
            Results.Decision decision = results.schemes().get(name);
            out.printf(
                    SPEED_ROW,
                    name,
                    number(speed.p50Us(), 1),
                    number(speed.peerP50Us(), 1),
                    number(speed.ratio(), 2),
                    number(speed.bestPeerP50Us(), 1),
                    number(speed.bestRatio(), 2),
                    number(decision == null ? null : decision.paperOtherHardwareUs(), 0),
                    number(speed.jmhBytes(), 1));
        });
        out.println("iterative, round and report-to-probe score every candidate.");
        out.println("The peer is ONNX Runtime on the plain graph. The best is its fastest form that gives our probes");
        out.println("and our beam to 99 users in 100.");
        out.println("* From other hardware, a GTX 1070 Ti. ** By the GC profiler, with JMH's own allocation.");
    }

    private static void printPeers(Results results, PrintWriter out) {
        out.printf(PEER_ROW, "The peer's forms", "form", "batch", "time", "ratio", "same decision", "same beam");
        for (Row row : Row.values()) {
            for (Results.PeerSpeed peer :
                    Objects.requireNonNull(results.work().get(row.label)).peers()) {
                Agreement agreement = peer.agreement();
                out.printf(
                        PEER_ROW,
                        row.label,
                        peer.settings().form().label,
                        peer.settings().batch(),
                        number(peer.p50Us(), 1),
                        number(peer.ratio(), 2),
                        agreement == null ? "-" : percent(agreement.sameDecision(), agreement.users()),
                        agreement == null ? "-" : percent(agreement.sameBeam(), agreement.users()));
            }
        }
        if (results.threads() > 1) {
            PeerTuning plain = results.peerSettings();
            out.println("The plain graph is best here on " + plain.batched().threading().description
                    + " for a batch, and on " + plain.single().threading().description + " for one pass.");
        }
    }

    private static void printPacedRuns(Results results, PrintWriter out) {
        out.printf(
                PACED_ROW,
                "Paced, from due",
                "every",
                "count",
                "p50",
                "p99",
                "p99.9",
                "max",
                "bytes",
                "floor p99.9",
                "floor max");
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
                        number(run.bytesPerDecision(), 0),
                        number(run.floorP999Us(), 1),
                        number(run.floorMaxUs(), 1)));
        out.println("The floor is this host's own: an empty decision at the same pace.");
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
        });
        results.schemes().forEach((name, decision) -> {
            if (name.equals(Row.ITERATIVE_SHORTLIST.label)) {
                out.println(
                        name + " takes as long as " + number(decision.twoStageShare(), 1) + " two-stage decisions.");
            } else if (name.equals(Row.TWO_STAGE_COMPACT.label)) {
                out.println(name + " is " + number(1 / decision.twoStageShare(), 1) + " times as fast as two-stage.");
            } else if (decision.bytesPerTracker() != null) {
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

    private static String percent(int count, int total) {
        return number(100.0 * count / total, 1) + "%";
    }

    private static String number(@Nullable Double value, int decimals) {
        return value == null ? "-" : String.format(Locale.ROOT, "%." + decimals + "f", value);
    }
}
