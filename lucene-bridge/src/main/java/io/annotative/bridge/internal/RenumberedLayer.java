package io.annotative.bridge.internal;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * In each document, the n-th of a feature's layers that has anything there.
 *
 * <p>Queries rely on a document with one layer having all those before it. In a store that need not
 * hold, since an inner span can be deleted or erased without the outer.
 */
final class RenumberedLayer extends PostingsEnum {
  private final List<PostingsEnum> layers;
  private final int depth;
  private PostingsEnum current;
  private int doc = -1;

  /** Takes over new postings of all the layers, the innermost first. */
  RenumberedLayer(List<PostingsEnum> layers, int depth) {
    this.layers = layers;
    this.depth = depth;
    this.current = layers.get(depth);
  }

  @Override
  public int advance(int target) throws IOException {
    doc = nextCandidate(target);
    while (doc != NO_MORE_DOCS && !chooseLayer()) {
      doc = nextCandidate(doc + 1);
    }
    return doc;
  }

  /** The n-th layer that a document has is the feature's n-th or a later one. */
  private int nextCandidate(int target) throws IOException {
    int next = NO_MORE_DOCS;
    for (int i = depth; i < layers.size(); i++) {
      next = Math.min(next, reach(layers.get(i), target));
    }
    return next;
  }

  private boolean chooseLayer() throws IOException {
    int passed = 0;
    for (PostingsEnum layer : layers) {
      if (reach(layer, doc) == doc && passed++ == depth) {
        current = layer;
        return true;
      }
    }
    return false;
  }

  private static int reach(PostingsEnum layer, int target) throws IOException {
    return layer.docID() < target ? layer.advance(target) : layer.docID();
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int nextDoc() throws IOException {
    return advance(doc + 1);
  }

  @Override
  public int freq() throws IOException {
    return current.freq();
  }

  @Override
  public int nextPosition() throws IOException {
    return current.nextPosition();
  }

  @Override
  public @Nullable BytesRef getPayload() throws IOException {
    return current.getPayload();
  }

  @Override
  public int startOffset() {
    return -1;
  }

  @Override
  public int endOffset() {
    return -1;
  }

  @Override
  public long cost() {
    return current.cost();
  }
}
