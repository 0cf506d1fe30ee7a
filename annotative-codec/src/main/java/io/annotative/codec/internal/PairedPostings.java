package io.annotative.codec.internal;

import io.annotative.internal.format.v1.StartReader;
import io.annotative.internal.list.Partition;
import java.io.IOException;
import org.apache.lucene.index.Impacts;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.jspecify.annotations.Nullable;

/**
 * A term that has Lucene's postings too. They supply the documents, frequencies and impacts, and
 * the list is read only in the documents whose positions are asked for.
 */
final class PairedPostings extends ListPostings {
  private final StockPostings source;
  private final boolean withImpacts;
  private @Nullable PostingsEnum stock;
  private @Nullable PostingsEnum spare;
  private @Nullable StartReader starts;
  private @Nullable Partition layout;

  /** The document whose positions are being read, and its first address. */
  private int entered;

  private long base;

  PairedPostings(FieldSpace space, StockPostings source, boolean withImpacts) {
    super(space);
    this.source = source;
    this.withImpacts = withImpacts;
  }

  @Override
  ListPostings reset(ListTermState entry) {
    spare = stock != null ? stock : spare;
    stock = null;
    starts = null;
    entered = -1;
    return super.reset(entry);
  }

  private PostingsEnum stock() throws IOException {
    if (stock == null) {
      stock = withImpacts ? source.impacts(term, FREQS) : source.postings(term, spare, FREQS);
    }
    return stock;
  }

  @Override
  public int nextDoc() throws IOException {
    doc = stock().nextDoc();
    return doc;
  }

  @Override
  public int advance(int target) throws IOException {
    doc = stock().advance(target);
    return doc;
  }

  @Override
  public int freq() throws IOException {
    return stock().freq();
  }

  @Override
  public int nextPosition() throws IOException {
    StartReader reader = starts;
    Partition documents = layout;
    if (reader == null || documents == null) {
      reader = starts = starts();
      documents = layout = partition();
    }
    if (entered == doc) {
      return (int) (reader.next() - base);
    }
    entered = doc;
    base = documents.base(doc);
    return (int) (reader.advance(base) - base);
  }

  @Override
  public void advanceShallow(int target) throws IOException {
    if (withImpacts) {
      ((ImpactsEnum) stock()).advanceShallow(target);
    }
  }

  @Override
  public Impacts getImpacts() throws IOException {
    return withImpacts ? ((ImpactsEnum) stock()).getImpacts() : super.getImpacts();
  }
}
