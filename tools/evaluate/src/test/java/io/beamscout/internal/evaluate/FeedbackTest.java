package io.beamscout.internal.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beamscout.internal.survey.Survey;
import org.junit.jupiter.api.Test;

class FeedbackTest {
    private static final float NONE = Float.NEGATIVE_INFINITY;
    private static final float[] SWEEP_DB = {-50, -70.4f, -70.2f, -70.9f, -75, -90};

    private static Testbed user(float[] sweepDb, Conditions conditions) {
        return new Testbed(new Survey(new float[][] {sweepDb}, new double[1], new double[1]), null).under(conditions);
    }

    @Test
    void exactReportsGiveTheProbesAloneAndAsMuchWeakerAsAsked() {
        Feedback feedback =
                user(SWEEP_DB, new Conditions(Conditions.EXACT, true, 6)).measure(0, 5, 4);

        assertThat(feedback.heardDb()).containsExactly(NONE, NONE, NONE, NONE, -81, -96);
    }

    @Test
    void aRivalReadsTheMiddleOfEachCodeAndKeepsTheOrderOfEqualOnes() {
        float[] heardDb =
                user(SWEEP_DB, Conditions.REAL).measure(0, 1, 2, 3, 4, 5).heardDb();

        assertThat(heardDb).containsExactly(new float[] {NONE, -71.5f, -70.5f, -71.5f, -75.5f, NONE}, within(1e-4f));
        assertThat(heardDb[3]).isLessThan(heardDb[1]);
    }

    @Test
    void aProbeThatIsLeftOutCannotWinOnItsPrediction() {
        Feedback feedback = user(SWEEP_DB, Conditions.REAL.reporting(1)).measure(0, 2, 4, 5);

        float[] expectedDb = feedback.correct(new float[] {-99, -99, -99, -99, -40, -95});

        assertThat(Survey.bestBeam(expectedDb)).isEqualTo(2);
        assertThat(expectedDb[5]).isEqualTo(-95);
    }

    @Test
    void powersOutsideTheCodesRangeAreShiftedThereAndBackAndThatIsSaid() {
        Testbed linear = user(new float[] {-3.2f, -8, -20}, Conditions.REAL);

        assertThat(linear.measure(0, 0, 1).heardDb()).containsExactly(-3.5f, -8.5f, NONE);
        assertThat(linear.shiftNote()).singleElement().asString().contains("shifted by " + linear.shiftDb() + " dB");
        assertThat(user(SWEEP_DB, Conditions.REAL).shiftNote()).isEmpty();
    }
}
