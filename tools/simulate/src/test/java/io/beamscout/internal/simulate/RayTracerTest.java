package io.beamscout.internal.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class RayTracerTest {
    private static final double WAVELENGTH_M = 0.01;
    private static final Point USER = new Point(100, 0, 1.5);

    private static RayTracer tracer(Building... buildings) {
        return new RayTracer(new City(210, 130, List.of(buildings)), 21.5, WAVELENGTH_M);
    }

    private static double freeSpaceDb(double metres) {
        return 20 * Math.log10(WAVELENGTH_M / (4 * Math.PI * metres));
    }

    @Test
    void openGroundGivesTheDirectRayAndItsBounce() {
        List<Ray> rays = tracer().trace(USER);

        assertThat(rays).hasSize(2);
        assertThat(Decibels.of(rays.get(0).powerMw())).isCloseTo(freeSpaceDb(Math.hypot(100, 20)), within(1e-9));
        assertThat(rays.get(0).elevation()).isCloseTo(Math.atan2(-20, 100), within(1e-12));
        assertThat(rays.get(1).elevation()).isCloseTo(Math.atan2(-23, 100), within(1e-12));
        // 13 degrees above concrete reflects 0.274 of a vertical field.
        assertThat(Decibels.of(rays.get(1).powerMw()))
                .isCloseTo(freeSpaceDb(Math.hypot(100, 23)) + 20 * Math.log10(0.274), within(0.02));
    }

    @Test
    void aWallReflectsAtTheMirrorPoint() {
        List<Ray> rays = tracer(new Building(40, 20, 60, 30, 30)).trace(USER);

        assertThat(rays).hasSize(4);
        assertThat(rays.get(1).azimuth()).isCloseTo(Math.atan2(20, 50), within(1e-12));
    }

    @Test
    void aWallThatIsTooLowOrTooShortReflectsNothing() {
        assertThat(tracer(new Building(40, 20, 60, 30, 9)).trace(USER)).hasSize(2);
        assertThat(tracer(new Building(55, 20, 70, 30, 30)).trace(USER)).hasSize(2);
    }

    @Test
    void aStreetReflectsFromBothSidesInTurn() {
        List<Ray> rays = tracer(new Building(5, 10, 95, 20, 30), new Building(5, -20, 95, -10, 30))
                .trace(USER);

        assertThat(rays.stream()
                        .map(ray -> Math.round(100 * Math.tan(ray.azimuth())))
                        .distinct())
                .containsExactlyInAnyOrder(0L, 20L, -20L, 40L, -40L);
    }

    @Test
    void aBuildingInTheWayLeavesAWeakRayOverItsRoof() {
        RayTracer tracer = tracer(new Building(70, -10, 80, 10, 15));
        List<Ray> rays = tracer.trace(USER);

        assertThat(tracer.hasLineOfSight(USER)).isFalse();
        assertThat(rays).hasSize(1);
        assertThat(rays.getFirst().elevation()).isCloseTo(Math.atan2(15 - 21.5, 80), within(1e-9));
        // The detour is 2.41 m: a diffraction parameter of 31, which costs 42.7 dB.
        assertThat(Decibels.of(rays.getFirst().powerMw())).isCloseTo(freeSpaceDb(104.4) - 42.7, within(0.1));
    }

    @Test
    void theDirectRayClearsALowRoof() {
        assertThat(tracer(new Building(20, -10, 30, 10, 15)).hasLineOfSight(USER))
                .isTrue();
    }
}
