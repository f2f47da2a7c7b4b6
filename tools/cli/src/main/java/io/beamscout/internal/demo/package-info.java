/** The shipped model, and the first run that a newcomer sees. */
@NullMarked
package io.beamscout.internal.demo;

import org.jspecify.annotations.NullMarked;
