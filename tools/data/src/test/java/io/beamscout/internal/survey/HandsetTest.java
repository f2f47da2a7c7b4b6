package io.beamscout.internal.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.beamscout.engine.RsrpCodes;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HandsetTest {
    private static Survey withPeaks(double... peaksDb) {
        float[][] sweepsDb = Arrays.stream(peaksDb)
                .mapToObj(db -> new float[] {(float) db - 5, (float) db})
                .toArray(float[][]::new);
        return new Survey(sweepsDb, new double[peaksDb.length], new double[peaksDb.length]);
    }

    @Test
    void aRoundIsCodedStrongestFirstAndTiesGoToTheLowestBeam() {
        Handset handset = new Handset(4, 0);
        handset.measure(new float[] {-10, -82.5f, -80.5f, -80.5f, -130, -82.4f, -140}, new int[] {6, 3, 1, 2, 5, 0}, 5);

        assertThat(handset.beams()).containsExactly(2, 3, 5, 1);
        assertThat(handset.codes()).containsExactly(76, 0, 0, 1);
        assertThat(IntStream.range(0, 4).mapToDouble(handset::db).toArray()).containsExactly(-81, -81, -81, -83);
    }

    @ParameterizedTest
    @CsvSource({"-44, 113", "-44.01, 112", "3, 113", "-140, 17", "-140.01, 16", "-300, 16"})
    void theEndsOfBothScalesAreOpen(float db, int code) {
        Handset handset = new Handset(4, 0);
        handset.measureAll(new float[] {db - 50, db});

        assertThat(handset.count()).isEqualTo(2);
        assertThat(handset.codes()).startsWith(code, 15);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 8})
    void everyPowerLiesInItsCodesInterval(int reported) {
        Random random = new Random(reported);
        Handset handset = new Handset(reported, -70);
        for (int round = 0; round < 200; round++) {
            float[] sweepDb = new float[16];
            IntStream.range(0, 16).forEach(beam -> sweepDb[beam] = random.nextFloat(-25, 0));
            int[] probes = random.ints(0, 16).distinct().limit(round % 17).toArray();
            handset.measure(sweepDb, probes, probes.length);

            assertThat(Arrays.copyOf(handset.beams(), handset.count()))
                    .containsExactly(Arrays.stream(probes)
                            .boxed()
                            .sorted(Comparator.comparingDouble(beam -> -sweepDb[beam]))
                            .limit(reported)
                            .mapToInt(beam -> beam)
                            .toArray());
            for (int place = 0; place < handset.count(); place++) {
                double firstDb = sweepDb[handset.beams()[0]];
                double beyondEdgeDb = place == 0
                        ? firstDb - handset.db(0)
                        : firstDb - sweepDb[handset.beams()[place]] - 2 * handset.codes()[place];
                assertThat(beyondEdgeDb).isNotNegative().isLessThan(place == 0 ? 1 : 2);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"-12, 3", "-190, -160", "-50, -30", "-120, 20"})
    void aSurveyInOtherUnitsIsShiftedIntoRange(double weakDb, double strongDb) {
        int shiftDb = Handset.shiftDbFor(withPeaks(weakDb, strongDb));
        Handset handset = new Handset(1, shiftDb);
        handset.measureAll(new float[] {(float) strongDb});

        assertThat(RsrpCodes.isSaturated(handset.codes()[0])).isFalse();
        assertThat(handset.db(0)).isEqualTo(strongDb);
        assertThat(weakDb + shiftDb >= -140).isEqualTo(strongDb - weakDb < 96);
    }

    @Test
    void realPowersStayThoughOneSaturates() {
        double[] peaksDb = IntStream.range(0, 30).mapToDouble(i -> -43 - 3 * i).toArray();

        assertThat(Handset.shiftDbFor(withPeaks(peaksDb))).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 9})
    void aReportListsOneToEight(int reported) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Handset(reported, 0))
                .withMessageContaining("reported");
    }
}
