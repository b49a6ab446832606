/**
 * Plumbing that the other packages share. It is no part of the API: it is left out of the Javadoc
 * and may change in any release.
 */
@NullMarked
package twolayer.internal;

import org.jspecify.annotations.NullMarked;
