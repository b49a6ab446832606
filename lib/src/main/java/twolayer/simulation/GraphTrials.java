package twolayer.simulation;

import java.util.Map;
import twolayer.scheme.DecodingGraph;
import twolayer.scheme.FrameBatch;
import twolayer.scheme.Receiver;
import twolayer.scheme.Scheme;

/** The trials of a {@link Simulation}: each draws a graph, and sends a batch of frames on it. */
record GraphTrials(Scheme scheme, long seed, Receiver receiver, Engine engine)
    implements Experiment.Trials {
  @Override
  public void send(Trial trial) {
    FrameBatch batch = scheme.sendBatch(seed, trial.index(), trial.frames());
    DecodingGraph graph = batch.graph();
    long[] lost = new long[graph.nodes()];
    long complete = engine.decode(batch, lost, trial);
    long bits = 0;
    long packets = 0;
    long dropped = 0;
    long failedLanes = 0;
    for (int user = 0; user < graph.users(); user++) {
      long userLanes = 0;
      int end = graph.firstNode(user) + graph.user(user).code().length();
      for (int node = graph.firstNode(user); node < end; node++) {
        bits += Long.bitCount(lost[node]);
        userLanes |= lost[node];
      }
      packets += Long.bitCount(userLanes);
      dropped += graph.pattern(user).droppedRepetitions();
      failedLanes |= userLanes;
    }
    trial.lose(Tally.BITS, bits);
    trial.lose(Tally.PACKETS, packets);
    trial.add(Tally.UNDETECTED, Long.bitCount(failedLanes & complete));
    trial.add(Tally.DROPPED_REPETITIONS, dropped * trial.frames());
    for (long left = failedLanes; left != 0; left &= left - 1) {
      trial.fail(Long.numberOfTrailingZeros(left));
    }
  }

  @Override
  public Map<String, Long> unitsPerFrame() {
    long users = scheme.design().users();
    return Map.of(Tally.BITS, users * scheme.code().length(), Tally.PACKETS, users);
  }

  @Override
  public Map<String, Object> facts() {
    return Parameters.facts(scheme, receiver);
  }

  @Override
  public String name() {
    return scheme.toString();
  }
}
