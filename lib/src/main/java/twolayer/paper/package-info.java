/**
 * What the paper prints and claims, and verdicts on it. The paper is Ebrahimi, Lahouti and Kostina,
 * "Two-layer Coded Channel Access with Collision Resolution: Design and Analysis", arXiv
 * 1909.00065.
 */
@NullMarked
package twolayer.paper;

import org.jspecify.annotations.NullMarked;
