package twolayer.simulation;

import java.util.Optional;
import java.util.function.ObjIntConsumer;
import twolayer.internal.Checks;
import twolayer.internal.run.Workers;
import twolayer.scheme.DecodedFrame;
import twolayer.scheme.FrameBatch;
import twolayer.scheme.Receiver;

/** The engine that hands each frame's observation to a real receiver. */
record ReceiverEngine(Receiver receiver, Optional<FrameWatcher> watcher) implements Engine {
  @Override
  public long decode(FrameBatch batch, long[] lost, Trial trial) {
    boolean[] answered = new boolean[batch.frames()];
    long[] complete = {0};
    DecodedFrame[] watched = new DecodedFrame[batch.frames()];
    receiveAll(
        batch,
        trial,
        (decoded, lane) -> {
          synchronized (answered) {
            markLost(batch, lane, decoded, lost);
            answered[lane] = true;
            complete[0] |= (decoded.isComplete() ? 1L : 0L) << lane;
            watcher.ifPresent(present -> watched[lane] = decoded);
            trial.decoded(decoded.iterations());
          }
        });
    for (int lane = 0; lane < batch.frames(); lane++) {
      if (!answered[lane]) {
        throw Checks.refusal(
            "receiveAll of \"%s\" gave no result for frame %d of its list", receiver.name(), lane);
      }
      if (watcher.isPresent()) {
        watcher.get().see(trial.firstFrame() + lane, batch.frame(lane), watched[lane]);
      }
    }
    return complete[0];
  }

  /** Shares the frames out among the trial's threads, as far as that leaves the receiver busy. */
  private void receiveAll(FrameBatch batch, Trial trial, ObjIntConsumer<DecodedFrame> results) {
    int frames = batch.frames();
    int parts = Math.max(1, Math.min(trial.threads(), frames / receiver.framesAtOnce()));
    Workers.inOrder(
        parts,
        0,
        parts,
        part -> {
          int from = (int) (part * frames / parts);
          int to = (int) ((part + 1) * frames / parts);
          receiver.receiveAll(
              batch.graph(),
              batch.observations().subList(from, to),
              (decoded, place) -> results.accept(decoded, from + place));
          return part;
        },
        done -> true,
        trial::showProgress);
  }

  private static void markLost(FrameBatch batch, int lane, DecodedFrame decoded, long[] lost) {
    for (int user = 0, node = 0; user < batch.graph().users(); user++) {
      for (int bit : decoded.codeword(user)) {
        lost[node] |= (bit == (batch.sent(node) >>> lane & 1) ? 0L : 1L) << lane;
        node++;
      }
    }
  }
}
