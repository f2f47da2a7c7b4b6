package io.beamscout.engine;

import static io.beamscout.engine.Fixtures.BARE;
import static io.beamscout.engine.Fixtures.BEAMS;
import static io.beamscout.engine.Fixtures.MAP;
import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.internal.engine.CodebookBuilder;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.weights.Mask;
import io.beamscout.internal.weights.ModelData;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Searches on a model with a margin, against those on the same model without. Half of the users lose reports. */
class ShortlistTest {
    private static final Mask MASK = new Mask(0, 4);
    private static final ModelData NO_MARGIN = masked(MASK);
    private static final ModelData WIDE = masked(MASK.withMargin(20));
    private static final ModelData TOO_NARROW = masked(MASK.withMargin(0));
    private static final List<User> USERS = User.crowd(30);

    @Test
    void aMarginThatSpansTheLogDeterminantsChangesNoDecision() {
        for (Scheme scheme : List.of(Scheme.iterative(), Scheme.iterative(BEAMS), Scheme.twoStage())) {
            assertThat(decisions(WIDE, scheme)).isEqualTo(decisions(NO_MARGIN, scheme));
        }
        assertThat(codebook(WIDE)).isEqualTo(codebook(NO_MARGIN));
    }

    @Test
    void everySchemeAndTheCodebookGoByTheMargin() {
        for (Scheme scheme : List.of(
                Scheme.iterative(), Scheme.twoStage(), Scheme.iterative().withMask(0, 2))) {
            assertThat(decisions(TOO_NARROW, scheme)).isNotEqualTo(decisions(NO_MARGIN, scheme));
        }
        assertThat(codebook(TOO_NARROW)).isNotEqualTo(codebook(NO_MARGIN));
    }

    @Test
    void allCandidatesOrNoMaskSetsTheMarginAside() {
        for (Scheme scheme : List.of(
                Scheme.iterative().withAllCandidates(),
                Scheme.twoStage().withAllCandidates(),
                Scheme.iterative().withAllCandidates().withMask(0, 2),
                Scheme.iterative().withoutMask())) {
            assertThat(decisions(TOO_NARROW, scheme)).isEqualTo(decisions(NO_MARGIN, scheme));
        }
    }

    @Test
    void aPredictionScoresEveryBeam() {
        try (BeamEngine engine = Fixtures.open(TOO_NARROW)) {
            Prediction prediction = engine.newPrediction().at(50, 0);
            assertThat(IntStream.range(0, BEAMS).mapToObj(prediction::score)).allMatch(Double::isFinite);
        }
    }

    @Test
    void aLookAheadLeavesAShortlistAlone() {
        SpyProvider spy = new SpyProvider("spy");
        try (BeamEngine engine = spy.engine(WIDE)) {
            BeamSearch search = engine.newSearch(Scheme.iterative());
            search.start(50, 0);
            spy.calls.clear();
            search.lookAhead();
            assertThat(spy.calls).isEmpty();
        }
    }

    @Test
    void theListHoldsTheBeamsWithinTheMarginOfTheFavourite() {
        Query query = new Query(8, new Mask(0, 10));
        query.margin = 20;
        query.measure(0, -60);
        System.arraycopy(new float[] {-60, -80, -82.2f, -81.9f, -90, -80.5f, -84, -95}, 0, query.meanDb, 0, 8);
        assertThat(drawn(query)).containsExactly(1, 3, 5);

        query.spend(1);
        assertThat(drawn(query)).containsExactly(2, 3, 5);

        IntStream.of(2, 3, 5).forEach(query::spend);
        assertThat(drawn(query)).as("a lone favourite needs no pass").isEmpty();
        assertThat(query.logDeterminants[6]).isZero();
        assertThat(query.logDeterminants[4]).isInfinite();
    }

    private static List<Integer> drawn(Query query) {
        query.shortlist.draw();
        return IntStream.range(0, query.shortlist.size())
                .mapToObj(query.shortlist::beam)
                .toList();
    }

    private static ModelData masked(Mask mask) {
        return new ModelData(BARE.weights(), mask, BARE.site(), Map.of());
    }

    private static short[] codebook(ModelData model) {
        return CodebookBuilder.build(model, MAP, 3, Fixtures.cpu(model), cells -> {})
                .beams();
    }

    private static List<Decision> decisions(ModelData model, Scheme scheme) {
        try (BeamEngine engine = Fixtures.open(model)) {
            return USERS.stream().map(user -> user.decide(engine, scheme)).toList();
        }
    }
}
