/** Scores the schemes and their rivals on a survey, by the paper's measures and a few more. */
@NullMarked
package io.beamscout.internal.evaluate;

import org.jspecify.annotations.NullMarked;
