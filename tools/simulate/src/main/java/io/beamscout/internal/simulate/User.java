package io.beamscout.internal.simulate;

import io.beamscout.internal.weights.Position;
import java.util.List;

/** Where a user truly is, and the rays that reach it, with azimuths from the array's broadside. */
record User(Position position, List<Ray> rays) {}
