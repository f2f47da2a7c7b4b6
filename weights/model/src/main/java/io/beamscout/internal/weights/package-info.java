/** The parts of a model, each checked as it is made. Not API. */
@NullMarked
package io.beamscout.internal.weights;

import org.jspecify.annotations.NullMarked;
