/** Makes surveys from rays: those traced through a simplified city, or those of a ray tracer's path list. */
@NullMarked
package io.beamscout.internal.simulate;

import org.jspecify.annotations.NullMarked;
