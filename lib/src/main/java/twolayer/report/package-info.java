/**
 * Tables, figures and diagrams, their files, and their display in a notebook.
 *
 * <p>Labels are plain Unicode text. In them {@code R_t}, {@code P_{outage}}, {@code x^13} and
 * {@code P^{(l)}} are set as subscripts and superscripts.
 */
@NullMarked
package twolayer.report;

import org.jspecify.annotations.NullMarked;
