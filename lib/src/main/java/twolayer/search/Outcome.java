package twolayer.search;

import java.util.List;
import java.util.Optional;

/** What a method found, if anything, and the best rate after each of its rounds. */
record Outcome(Optional<Candidate> best, List<Double> history) {}
