package io.beamscout.internal.bench;

import io.beamscout.internal.peer.PeerSettings;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What one run measured on one backend. Its fields, in snake case, are the JSON; what does not apply is left out.
 *
 * @param turns how many medians each time is the lowest of
 * @param peakGflops of one core
 * @param peerSettings of the plain graph
 */
record Results(
        String backend,
        String device,
        int threads,
        int turns,
        @Nullable Double peakGflops,
        PeerTuning peerSettings,
        Map<String, Decision> schemes,
        Map<String, Speed> work,
        @Nullable List<Results> otherBackends) {

    /** One form of the peer on one piece of work. */
    record PeerSpeed(
            PeerSettings settings,
            double p50Us,
            double ratio,
            @Nullable Agreement agreement,
            boolean decidesAsWeDo) {}

    /**
     * JMH's medians, back to back.
     *
     * @param peerP50Us of the plain graph
     * @param bestPeerP50Us of the fastest form that decides as we do, where more than one was tried
     */
    record Speed(
            double p50Us,
            @Nullable Double peerP50Us,
            @Nullable Double ratio,
            @Nullable Double bestPeerP50Us,
            @Nullable Double bestRatio,
            @Nullable Double speedUpOverOneThread,
            double jmhBytes,
            List<PeerSpeed> peers) {
        /** The plain graph is the first of the peers. */
        static Speed of(Jmh.Timing ours, List<PeerSpeed> peers, @Nullable Double speedUpOverOneThread) {
            Optional<PeerSpeed> plain = peers.stream().findFirst();
            Optional<PeerSpeed> best = peers.stream()
                    .filter(peer -> peers.size() > 1 && peer.decidesAsWeDo())
                    .min(Comparator.comparingDouble(PeerSpeed::p50Us));
            return new Speed(
                    ours.p50Us(),
                    plain.map(PeerSpeed::p50Us).orElse(null),
                    plain.map(PeerSpeed::ratio).orElse(null),
                    best.map(PeerSpeed::p50Us).orElse(null),
                    best.map(PeerSpeed::ratio).orElse(null),
                    speedUpOverOneThread,
                    ours.bytes(),
                    peers);
        }
    }

    /** A {@link PacedRun} of some work, and one of nothing at the same pace, which is the host's own floor. */
    record Paced(PacedRun work, PacedRun floor) {}

    /** The products that a decision executes on the CPU, and their rate as a share of the FMA peak. */
    record Products(double mflop, double peakShare) {}

    /**
     * A {@link Speed}, a {@link Paced} and the paper's figure. A tracker's decision is one step.
     *
     * @param twoStageShare the median over that of a two-stage decision in the same run
     * @param usersInTurn how many trackers took turns
     */
    record Decision(
            double p50Us,
            @Nullable Double peerP50Us,
            @Nullable Double ratio,
            @Nullable Double bestPeerP50Us,
            @Nullable Double bestRatio,
            double pacedPeriodUs,
            long pacedDecisions,
            double pacedP50Us,
            double p99Us,
            double p999Us,
            double maxUs,
            double floorP99Us,
            double floorP999Us,
            double floorMaxUs,
            double bytesPerDecision,
            double twoStageShare,
            @Nullable Double mflop,
            @Nullable Double fmaPeakShare,
            @Nullable Double paperOtherHardwareUs,
            @Nullable Integer usersInTurn,
            @Nullable Long bytesPerTracker) {
        Decision(
                Speed speed,
                Speed twoStage,
                Paced paced,
                @Nullable Products products,
                @Nullable Double paperUs,
                @Nullable Long bytesPerTracker) {
            this(
                    speed.p50Us(),
                    speed.peerP50Us(),
                    speed.ratio(),
                    speed.bestPeerP50Us(),
                    speed.bestRatio(),
                    paced.work.periodUs(),
                    paced.work.decisions(),
                    paced.work.p50Us(),
                    paced.work.p99Us(),
                    paced.work.p999Us(),
                    paced.work.maxUs(),
                    paced.floor.p99Us(),
                    paced.floor.p999Us(),
                    paced.floor.maxUs(),
                    paced.work.bytesEach(),
                    speed.p50Us() / twoStage.p50Us(),
                    products == null ? null : products.mflop,
                    products == null ? null : products.peakShare,
                    paperUs,
                    bytesPerTracker == null ? null : Work.TRACK.users(),
                    bytesPerTracker);
        }
    }

    Results withOthers(List<Results> others) {
        return new Results(backend, device, threads, turns, peakGflops, peerSettings, schemes, work, others);
    }
}
