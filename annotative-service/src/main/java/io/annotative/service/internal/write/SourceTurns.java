package io.annotative.service.internal.write;

import io.annotative.service.request.AddInput;
import io.annotative.service.request.AddRequest;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Makes additions that may share a source take turns, in the order in which they came. Side by
 * side, each would find the source missing from its snapshot, and it would be there twice.
 */
public final class SourceTurns {
  /** Guarded by this. */
  private final List<Turn> queue = new ArrayList<>();

  /** An addition's place. Closing it lets those after it go on. */
  public final class Turn implements AutoCloseable {
    /** Of each stream, the first step of its name, which the members of an archive share. */
    private final Set<String> roots = new HashSet<>();

    /** Whether it reads paths, or replaces by key: what it touches is known only as it reads. */
    private boolean anyName;

    private boolean mustFollow(Turn other) {
      return anyName || other.anyName || !Collections.disjoint(roots, other.roots);
    }

    @Override
    public void close() {
      synchronized (SourceTurns.this) {
        queue.remove(this);
        SourceTurns.this.notifyAll();
      }
    }
  }

  /** Waits for the request's turn. One that does not look for its sources has it at once. */
  public synchronized Turn take(AddRequest request) throws InterruptedIOException {
    Turn turn = new Turn();
    turn.anyName = request.key() != null;
    if (!turn.anyName && request.ifPresent() == AddRequest.IfPresent.ADD_AGAIN) {
      return turn;
    }
    for (AddInput input : request.inputs()) {
      turn.anyName |= input.path() != null;
      turn.roots.add(input.name().replaceFirst("^(\\./)+", "").split("/", -1)[0]);
    }
    queue.add(turn);
    try {
      while (queue.subList(0, queue.indexOf(turn)).stream().anyMatch(turn::mustFollow)) {
        wait();
      }
    } catch (InterruptedException e) {
      turn.close();
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for another addition");
    }
    return turn;
  }
}
