package io.beamscout.internal.tornado;

import static io.beamscout.internal.tornado.GeneratedKernels.WEIGHTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.beamscout.internal.kernels.Backend.Given;
import io.beamscout.internal.kernels.Deviation;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.kernels.ReferenceBackend;
import io.beamscout.internal.weights.Shape;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The generated kernels under Oclgrind's checks, as they are and with a fault planted. */
class OclgrindTest {
    private static final Shape SHAPE = WEIGHTS.shape();
    private static final int USERS = 2;
    private static final Pattern BARRIER = Pattern.compile("barrier\\(CLK_LOCAL_MEM_FENCE\\);");

    private static GeneratedKernels kernels;

    private final PackedWeights weights = new PackedWeights(WEIGHTS);
    private final PassList passes = new PassList(SHAPE.beams());
    private final UserTable users = new UserTable(WEIGHTS.scaling(), SHAPE.beams());

    @TempDir
    Path folder;

    @BeforeAll
    static void generate() throws IOException {
        boolean isInstalled = Oclgrind.isInstalled();
        if (!isInstalled) {
            System.err.println("Skipping the check of the generated kernels, which needs oclgrind.");
        }
        assumeTrue(isInstalled);
        kernels = GeneratedKernels.capture();
    }

    @BeforeEach
    void askForAMean() {
        for (int user = 0; user < USERS; user++) {
            users.put(user, user(user));
        }
        passes.add(0, weights.meanNetwork(0), PassList.MEAN);
    }

    @Test
    void aRoundHasNoRaceReadsNothingUnsetAndAgreesWithTheReference() throws IOException {
        passes.clear();
        for (int user = 0; user < USERS; user++) {
            passes.add(user, weights.meanNetwork(0), PassList.MEAN);
            passes.add(user, weights.varianceNetwork(0), PassList.VARIANCE);
            for (int beam = 0; beam < SHAPE.beams(); beam++) {
                if (!user(user).isMeasured(beam)) {
                    passes.add(user, weights.varianceNetwork(0), beam);
                }
            }
        }
        assertThat(forward(kernels.forward())).isEmpty();
        assertThat(choose(kernels.choice())).isEmpty();

        ReferenceBackend reference = new ReferenceBackend(WEIGHTS);
        for (int user = 0; user < USERS; user++) {
            Query[] expected = {user(user)};
            reference.predictVariance(expected, 1);
            reference.chooseProbes(expected, 1, Given.NOTHING);
            Query actual = user(user);
            users.read(user, UserTable.MEAN_DB, actual.meanDb);
            users.read(user, UserTable.VARIANCE_DB2, actual.varianceDb2);
            users.read(user, UserTable.SCORE, actual.scores);
            assertThat(Deviation.between(actual, expected[0])).matches(Deviation::isWithinTolerance);
            assertThat(users.winner(user)).isEqualTo(expected[0].winner);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void eachBarrierRemovedFromTheForwardPassIsCaught(int barrier) throws IOException {
        assertThat(forward(withoutBarrier(kernels.forward(), barrier))).contains("data race at local memory");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void eachBarrierRemovedFromTheChoiceIsCaught(int barrier) throws IOException {
        assertThat(choose(withoutBarrier(kernels.choice(), barrier))).contains("data race at local memory");
    }

    @Test
    void aRemovedWriteToLocalMemoryIsCaught() throws IOException {
        String unset = kernels.choice().replaceFirst("(?m)^ *adf_\\d+\\[\\w+] += .*;$", "");
        assertThat(choose(unset)).contains("ninitialized value");
    }

    private String forward(String source) throws IOException {
        return new Oclgrind(folder)
                .with(weights.values())
                .with(passes.values())
                .with(users)
                .with(SHAPE.tokens(), SHAPE.beams(), SHAPE.blocks(), PackedWeights.slices(SHAPE))
                .run(source, SHAPE.beams(), passes.size());
    }

    private String choose(String source) throws IOException {
        return new Oclgrind(folder).with(users).with(SHAPE.beams()).run(source, SHAPE.beams(), USERS);
    }

    private static String withoutBarrier(String source, int index) {
        MatchResult barrier = BARRIER.matcher(source).results().toList().get(index);
        return source.substring(0, barrier.start()) + source.substring(barrier.end());
    }

    private static Query user(int index) {
        Query query = Deviation.sampleQuery(WEIGHTS);
        query.x += 10 * index;
        return query;
    }
}
