package io.beamscout.internal.bench;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one run measured on one backend. Its fields, in snake case, are the JSON; what does not apply is left out.
 *
 * @param peakGflops of one core
 */
record Results(
        String backend,
        String device,
        int threads,
        @Nullable Double peakGflops,
        PeerTuning peerSettings,
        Map<String, Decision> schemes,
        Map<String, Speed> work,
        @Nullable List<Results> otherBackends) {

    /** JMH's medians, back to back. */
    record Speed(
            double p50Us,
            @Nullable Double peerP50Us,
            @Nullable Double ratio,
            @Nullable Double speedUpOverOneThread,
            double jmhBytes) {}

    /**
     * A {@link Speed}, a {@link PacedRun} and the paper's figure. A tracker's decision is one step.
     *
     * @param twoStageShare a step's median over that of a two-stage decision in the same run
     * @param usersInTurn how many trackers took turns
     */
    record Decision(
            double p50Us,
            @Nullable Double peerP50Us,
            @Nullable Double ratio,
            double pacedPeriodUs,
            long pacedDecisions,
            double pacedP50Us,
            double p99Us,
            double p999Us,
            double maxUs,
            double bytesPerDecision,
            @Nullable Double mflop,
            @Nullable Double fmaPeakShare,
            @Nullable Double paperOtherHardwareUs,
            @Nullable Double twoStageShare,
            @Nullable Integer usersInTurn,
            @Nullable Long bytesPerTracker) {
        Decision(
                Speed speed,
                PacedRun paced,
                @Nullable Double mflop,
                @Nullable Double fmaPeakShare,
                @Nullable Double paperUs,
                @Nullable Double twoStageShare,
                @Nullable Integer usersInTurn,
                @Nullable Long bytesPerTracker) {
            this(
                    speed.p50Us(),
                    speed.peerP50Us(),
                    speed.ratio(),
                    paced.periodUs(),
                    paced.decisions(),
                    paced.p50Us(),
                    paced.p99Us(),
                    paced.p999Us(),
                    paced.maxUs(),
                    paced.bytesEach(),
                    mflop,
                    fmaPeakShare,
                    paperUs,
                    twoStageShare,
                    usersInTurn,
                    bytesPerTracker);
        }
    }

    Results withOthers(List<Results> others) {
        return new Results(backend, device, threads, peakGflops, peerSettings, schemes, work, others);
    }
}
