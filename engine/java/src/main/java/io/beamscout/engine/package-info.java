/** The API that a scheduler embeds. Start at {@link io.beamscout.engine.BeamEngine}. */
@NullMarked
package io.beamscout.engine;

import org.jspecify.annotations.NullMarked;
