package io.beamscout.internal.demo;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.engine.BeamEngine;
import io.beamscout.internal.evaluate.Lineup;
import io.beamscout.internal.weights.ModelData;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The wait for the compiler, on a made-up clock. No real time is judged. */
class PaceTest {
    private static Lineup lineup;
    private static BeamEngine engine;

    @BeforeAll
    static void open() throws IOException {
        ModelData model = Shipped.model();
        lineup = Lineup.of(model, List.of("two-stage"));
        engine = BeamEngine.builder(model).warmUp(false).open();
    }

    @AfterAll
    static void close() {
        engine.close();
    }

    @Test
    void timesSearchesOnceTheyHaveStoppedAllocating() {
        assertThat(waitOfSearches(ofSeconds(5))).isBetween(ofMillis(5100), ofMillis(5300));
    }

    @Test
    void givesUpOnCodeThatNeverStops() {
        assertThat(waitOfSearches(Duration.ofDays(1))).isBetween(ofSeconds(12), ofMillis(12_100));
    }

    @Test
    void timesATrackerOnceItHasStoppedAllocating() {
        SlowCompiler compiler = new SlowCompiler(ofSeconds(5));
        Pace.ofTracking(engine, Shipped.unseenDrives(1).simulate().survey(), compiler.settling());
        assertThat(compiler.waited()).isBetween(ofMillis(5100), ofMillis(5300));
    }

    private static Duration waitOfSearches(Duration compilerNeeds) {
        SlowCompiler compiler = new SlowCompiler(compilerNeeds);
        Pace.measure(engine, lineup, Shipped.unseenUsers(5).survey(), compiler.settling());
        return compiler.waited();
    }
}
