/** A trained model and its file. */
@NullMarked
package io.beamscout.weights;

import org.jspecify.annotations.NullMarked;
