package io.beamscout.internal.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beamscout.internal.simulate.Channel.Sector;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChannelTest {
    private static Channel toward(double across, double down) {
        double elevation = Math.asin(down);
        return Channel.of(16, 8, List.of(new Ray(1, 0.7, Math.asin(across / Math.cos(elevation)), elevation)));
    }

    @Test
    void aRayOnABeamsAxisPutsAllItsPowerThere() {
        double[] sweep = toward(2.0 * 11 / 16 - 1, 2.0 * 3 / 8 - 1).sweepMw();

        assertThat(sweep[11 * 8 + 3]).isCloseTo(128, within(1e-4));
        assertThat(Arrays.stream(sweep).sum()).isCloseTo(128, within(1e-4));
    }

    @Test
    void aSectorOfOneBeamIsThatBeam() {
        Channel channel = toward(0.3, -0.2);

        assertThat(channel.powerMw(new Sector(10, 3, 1, 1))).isCloseTo(channel.sweepMw()[83], within(1e-9));
    }

    @Test
    void aWideBeamHasTheGainOfItsFewerAntennas() {
        Channel channel = toward(2.0 * 9.5 / 16 - 1, 2.0 * 2.5 / 8 - 1);

        assertThat(channel.powerMw(new Sector(8, 2, 4, 2))).isCloseTo(16, within(1e-4));
        assertThat(channel.powerMw(new Sector(4, 2, 4, 2))).isCloseTo(0, within(1e-4));
    }
}
