/** The schedule of sum-product: who answers when, and when decoding ends. Not API. */
@NullMarked
package twolayer.scheme.internal;

import org.jspecify.annotations.NullMarked;
