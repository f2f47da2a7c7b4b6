package io.beamscout.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.engine.Backends;
import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.Deviation;
import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.peer.OnnxProvider;
import io.beamscout.internal.weights.Weights;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Checks what the benchmark runs and prints. No time is judged. */
class ComparisonTest {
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
    void thePeerIsNotOfferedAsABackend() {
        assertThat(Backends.names()).contains(Backends.DEFAULT).doesNotContain(OnnxProvider.NAME);
    }

    @Test
    void reportsEachSchemeBesideThePeerAndThePaper() throws IOException {
        Duration brief = Duration.ofMillis(10);
        Effort effort = new Effort(1, brief, brief, brief, Duration.ZERO, List.of(3));

        Results results = new Comparison(Workload.shipped(), 1, effort, work -> {}).measure(Backends.DEFAULT);

        JsonObject schemes =
                BenchCommand.JSON.toJsonTree(results).getAsJsonObject().getAsJsonObject("schemes");
        assertThat(schemes.keySet()).containsExactly("two-stage", "iterative", "adaptive", "track");
        assertThat(schemes.getAsJsonObject("two-stage").keySet())
                .contains("p50_us", "p999_us", "peer_p50_us", "bytes_per_decision");
        Results.Decision iterative = results.schemes().get("iterative");
        assertThat(iterative.ratio()).isEqualTo(iterative.peerP50Us() / iterative.p50Us());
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

    private static int[] beams(Workload workload, String backend) {
        try (BeamEngine engine = workload.engine(backend, 1).warmUp(false).open()) {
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
