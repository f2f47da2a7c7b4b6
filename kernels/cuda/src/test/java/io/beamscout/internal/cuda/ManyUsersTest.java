package io.beamscout.internal.cuda;

import static io.beamscout.internal.cuda.Samples.TINY;
import static io.beamscout.internal.cuda.Samples.open;
import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.Backend.Given;
import io.beamscout.internal.kernels.Deviation;
import io.beamscout.internal.kernels.Jvm;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.kernels.ReferenceBackend;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.Weights;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rounds with shortlists, of one to three candidates a user. */
@StandIn.WithCublas
class ManyUsersTest {
    private static final int USERS = 30;

    @Test
    void theFusedKernelTakesAllCandidatesInOneLaunchAndTheRoundHasOneWait() {
        assertThat(callsOfARound("cuda", USERS))
                .containsExactly(
                        "cuCtxPushCurrent",
                        "cuMemcpyHtoDAsync",
                        "cuLaunchKernel",
                        "cuLaunchKernel",
                        "cuLaunchKernel",
                        "cuLaunchKernel",
                        "cuMemcpyDtoHAsync",
                        "cuStreamSynchronize",
                        "cuCtxPopCurrent");
        assertThat(StandIn.takeLaunches())
                .containsExactly("forward 30", "drawShortlists 30", "forward 2", "chooseProbe 30");
    }

    @Test
    void cublasMakesNoMoreCallsForManyUsersThanForOne() {
        List<String> forOne = callsOfARound("cublas", 1);
        assertThat(callsOfARound("cublas", USERS)).isEqualTo(forOne);
        assertThat(Collections.frequency(forOne, "cuStreamSynchronize")).isEqualTo(2);
        // A lone favourite needs no pass.
        assertThat(StandIn.takeLaunches())
                .filteredOn(launch -> launch.startsWith("embedTokens"))
                .containsExactly("embedTokens 30", "embedTokens 50");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cuda", "cublas"})
    void aRoundAllocatesNothing(String name) {
        Query[] users = users(TINY, 3);
        try (Backend backend = open(name, TINY)) {
            long least = Long.MAX_VALUE; // the first rounds link method handles
            for (int round = 0; round < 200 && least > 0; round++) {
                long before = Jvm.allocatedBytes();
                backend.chooseProbes(users, users.length, Given.NOTHING);
                least = Math.min(least, Jvm.allocatedBytes() - before);
            }
            assertThat(least).isZero();
        }
    }

    /** The stand-in's products round by their size, as the second assertion shows. */
    @Test
    void aModelTooLargeForTheFusedKernelStillAnswersAlikeInAnyBatch() {
        Weights weights = Samples.weights(new Shape(4, 2, 17, 1, 40));
        assertThat(answersToFirstUser("cuda", weights, 20)).isEqualTo(answersToFirstUser("cuda", weights, 1));
        assertThat(answersToFirstUser("cublas", weights, 20)).isNotEqualTo(answersToFirstUser("cublas", weights, 1));
    }

    private static float[][] answersToFirstUser(String name, Weights weights, int users) {
        try (Backend backend = open(name, weights)) {
            Query[] batch = checkedRound(backend, weights, users);
            backend.predictVariance(batch, users);
            return new float[][] {batch[0].meanDb, batch[0].varianceDb2, batch[0].scores};
        }
    }

    private static List<String> callsOfARound(String name, int users) {
        try (Backend backend = open(name, TINY)) {
            StandIn.takeCalls();
            StandIn.takeLaunches();
            checkedRound(backend, TINY, users);
            return StandIn.takeCalls();
        }
    }

    private static Query[] checkedRound(Backend backend, Weights weights, int users) {
        Query[] actual = users(weights, users);
        Query[] expected = users(weights, users);
        backend.chooseProbes(actual, users, Given.NOTHING);
        new ReferenceBackend(weights).chooseProbes(expected, users, Given.NOTHING);
        for (int user = 0; user < users; user++) {
            assertThat(Deviation.between(actual[user], expected[user])).matches(Deviation::isWithinTolerance);
            assertThat(actual[user].winner).isEqualTo(expected[user].winner);
        }
        return actual;
    }

    private static Query[] users(Weights weights, int count) {
        return IntStream.range(0, count)
                .mapToObj(user -> Samples.shortlisting(weights, 3 - user % 3))
                .toArray(Query[]::new);
    }
}
