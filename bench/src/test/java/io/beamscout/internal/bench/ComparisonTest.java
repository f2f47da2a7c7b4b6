package io.beamscout.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.demo.SlowCompiler;
import io.beamscout.internal.engine.Backends;
import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.Deviation;
import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.peer.Form;
import io.beamscout.internal.peer.OnnxProvider;
import io.beamscout.internal.peer.PeerSettings;
import io.beamscout.internal.weights.Weights;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Checks what the benchmark runs and prints. No time is judged. */
class ComparisonTest {
    @AfterEach
    void leaveThePlainGraphForOtherTests() {
        settings(Form.PLAIN).makeCurrent();
    }

    @Test
    void thePeerGivesOurOutputsAndDecisionsOnTheTimedModel() throws IOException {
        Workload workload = Workload.shipped();
        Weights weights = workload.model().weights();
        try (Backend peer = new OnnxProvider().open(weights, Workers.callerOnly())) {
            assertThat(Deviation.fromReference(peer, weights)).matches(Deviation::isWithinTolerance);
        }
        assertThat(beams(workload, OnnxProvider.NAME)).isEqualTo(beams(workload, Backends.DEFAULT));
    }

    @Test
    void theFoldedGraphIsWithinToleranceAndInt8IsNearButNot() throws IOException {
        Weights weights = Workload.shipped().model().weights();
        assertThat(deviation(Form.FOLDED, weights)).matches(Deviation::isWithinTolerance);
        assertThat(deviation(Form.INT8, weights).meanDb()).isBetween(0.001, 1.0);
        Deviation mixed = deviation(Form.INT8_VARIANCE, weights);
        assertThat(mixed.meanDb()).isLessThan(0.001);
        assertThat(mixed.variance()).isBetween(1e-4, 0.2);
    }

    @Test
    void theBestPeerIsTheFastestThatGivesNinetyNinePercentOurDecision() {
        List<Results.PeerSpeed> peers = List.of(peer(30, 1000), peer(20, 990), peer(25, 1000), peer(10, 989));
        Results.Speed speed = Results.Speed.of(new Jmh.Timing(10, 0), peers, null);
        assertThat(speed.peerP50Us()).isEqualTo(30);
        assertThat(speed.bestPeerP50Us()).isEqualTo(20);
        assertThat(Agreement.between(
                        List.of(List.of(1, 2, 2), List.of(1, 2, 2), List.of(1, 2, 2)),
                        List.of(List.of(1, 2, 2), List.of(2, 1, 2), List.of(1, 2, 1))))
                .isEqualTo(new Agreement(3, 1, 2));
    }

    @Test
    void theShortlistExecutesUnderFortyPassesAndTheCompactModelATenthOfOne() throws IOException {
        Workload workload = Workload.shipped();
        double pass = ExecutedOperations.perDecision(workload, Row.TWO_STAGE);
        assertThat(ExecutedOperations.perDecision(workload, Row.ITERATIVE_SHORTLIST) / pass)
                .isBetween(9.0, 40.0);
        assertThat(ExecutedOperations.perDecision(workload, Row.TWO_STAGE_COMPACT) / pass)
                .isBetween(0.01, 0.1);
    }

    @Test
    void swapsTheModelWhileDecisionsGoOn() throws IOException {
        Workload workload = Workload.shipped();
        try (BeamEngine engine =
                workload.engine(true, Backends.DEFAULT, 1).warmUp(false).open()) {
            Scheduler scheduler = new Scheduler(engine, Scheme.twoStage(), workload.users(), 1);
            SwapRun run = SwapRun.of(engine, scheduler::decide, 2);
            assertThat(engine.model()).isNotSameAs(workload.compactModel());
            assertThat(run.swapping().decisions())
                    .isPositive()
                    .isEqualTo(run.calm().decisions());
            StringWriter text = new StringWriter();
            Tables.print(run, new PrintWriter(text));
            assertThat(text.toString()).contains("2 swaps", "no swap");
        }
    }

    @Test
    void thePeerIsNotOfferedAsABackend() {
        assertThat(Backends.names()).contains(Backends.DEFAULT).doesNotContain(OnnxProvider.NAME);
    }

    @Test
    void waitsForTheCompilerAndReportsEachSchemeBesideThePeerAndThePaper() throws IOException {
        Duration brief = Duration.ofMillis(10);
        Effort effort = new Effort(1, brief, brief, brief, Duration.ZERO, List.of(8), 20, true, List.of(3));

        SlowCompiler compiler = new SlowCompiler(Duration.ofSeconds(1));
        Consumer<String> progress =
                timed -> assertThat(compiler.isDone()).as(timed).isTrue();

        Results results = new Comparison(Workload.shipped(), 1, Duration.ZERO, effort, progress)
                .measure(Backends.DEFAULT, compiler.settling());

        JsonObject schemes =
                BenchCommand.JSON.toJsonTree(results).getAsJsonObject().getAsJsonObject("schemes");
        assertThat(schemes.keySet())
                .containsExactly(
                        "two-stage", "iterative", "iterative-shortlist", "two-stage-compact", "adaptive", "track");
        assertThat(schemes.getAsJsonObject("two-stage").keySet())
                .contains(
                        "p50_us", "p999_us", "peer_p50_us", "best_peer_p50_us", "floor_p999_us", "bytes_per_decision");
        Results.Decision iterative = results.schemes().get("iterative");
        assertThat(iterative.ratio()).isEqualTo(iterative.peerP50Us() / iterative.p50Us());
        assertThat(results.schemes().get("iterative-shortlist").twoStageShare()).isPositive();
        assertThat(results.work().get("iterative").peers())
                .extracting(peer -> peer.settings().form())
                .containsExactly(Form.values());
        assertThat(results.schemes().get("adaptive").peerP50Us()).isNull();
        assertThat(schemes.getAsJsonObject("track").keySet())
                .contains(
                        "p50_us",
                        "p999_us",
                        "bytes_per_decision",
                        "two_stage_share",
                        "users_in_turn",
                        "bytes_per_tracker")
                .doesNotContain("peer_p50_us");
        Results.Decision track = results.schemes().get("track");
        assertThat(track.twoStageShare())
                .isEqualTo(track.p50Us() / results.schemes().get("two-stage").p50Us());
        assertThat(track.bytesPerTracker()).isBetween(100L, 16_000L);

        StringWriter text = new StringWriter();
        Tables.print(results, new PrintWriter(text));
        assertThat(text.toString())
                .contains(
                        "report-to-probe",
                        "two-stage-x3",
                        "34080",
                        "From other hardware",
                        "track-one-user",
                        "with 1000 users in turn");
    }

    private static Results.PeerSpeed peer(double p50Us, int sameOfAThousand) {
        Agreement agreement = new Agreement(1000, sameOfAThousand, 1000);
        return new Results.PeerSpeed(settings(Form.INT8), p50Us, p50Us / 10, agreement, agreement.isCloseEnough());
    }

    private static PeerSettings settings(Form form) {
        return new PeerSettings(form, 8, PeerSettings.Threading.ENGINE);
    }

    private static Deviation deviation(Form form, Weights weights) {
        settings(form).makeCurrent();
        try (Backend peer = new OnnxProvider().open(weights, Workers.callerOnly())) {
            return Deviation.fromReference(peer, weights);
        }
    }

    private static int[] beams(Workload workload, String backend) {
        try (BeamEngine engine =
                workload.engine(false, backend, 1).warmUp(false).open()) {
            BeamSearch search = engine.newSearch(Scheme.twoStage());
            int[] beams = new int[20];
            for (int user = 0; user < beams.length; user++) {
                workload.users().replay(search, user);
                beams[user] = search.bestBeam();
            }
            return beams;
        }
    }
}
