/** Trains a model on a survey, with DJL on PyTorch. */
@NullMarked
package io.beamscout.internal.train;

import org.jspecify.annotations.NullMarked;
